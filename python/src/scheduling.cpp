// Plans and open shops.

#include "define.hpp"

namespace frond::python {
namespace {

void definePlans(nb::module_& module) {
    module.attr("MAX_PROBLEM_BYTES") = maxProblemFileBytes;
    module.attr("MAX_PLAN_BYTES") = maxPlanFileBytes;
    define(module, "read_problem", readProblem);
    define(module, "read_plan", readPlan);
    define(module, "make_plan", makePlan);
    define(module, "repair_plan", repairPlan);
    define(module, "why_not_earlier", whyNotEarlier);
    define(module, "why_not_on_time", whyNotOnTime);
    define(module, "task_name", nameOf);
    define(module, "plan_json", [](const Plan& plan) { return toJson(plan); });
    define(module, "plan_csv", toCsv);
    define(module, "plan_text", [](const Plan& plan) { return ganttText(plan); });
    define(module, "plan_svg", [](const Plan& plan, const std::vector<std::size_t>& marked) {
        return ganttSvg(plan, marked);
    });
}

void definePlanModel(nb::module_& module) {
    define(module, "plan_model", [](const Problem& problem, Value slack) {
        return std::make_shared<PlanModel>(problem, slack);
    });
    define(module, "start_of", [](PlanModel& model, std::size_t i) { return model.start(i); });
    define(module, "end_of", [](PlanModel& model, std::size_t i) { return model.end(i); });
    define(module, "uses", [](PlanModel& model, std::size_t operation, std::size_t mode) {
        return model.uses(operation, mode);
    });
    define(module, "plan_of",
           [](PlanModel& model, const Result& result) { return model.plan(result); });
}

void defineOpenShops(nb::module_& module) {
    module.attr("MAX_SHOP_BYTES") = maxShopFileBytes;
    define(module, "read_open_shops", readOpenShops);
    define(module, "taillard_shop", taillardShop);
    define(module, "load_bound", [](const OpenShop& shop) { return shop.loadBound(); });
    define(module, "greedy_schedule", greedySchedule);
    define(module, "solve_open_shop", solveOpenShop);
    define(module, "shop_text", [](const OpenShop& shop, const ShopSchedule& schedule) {
        return ganttText(shop, schedule);
    });
    define(module, "shop_svg",
           [](const OpenShop& shop, const ShopSchedule& schedule,
              const std::vector<ShopTask>& marked) { return ganttSvg(shop, schedule, marked); });
    define(module, "open_shop_model",
           [](const OpenShop& shop, const ShopSchedule& known, std::optional<Value> deadline) {
               return std::make_shared<OpenShopModel>(shop, known, deadline);
           });
    define(module, "tasks_of",
           [](OpenShopModel& model, const ConstraintId& id) { return model.tasksOf(id); });
    define(module, "schedule_of",
           [](OpenShopModel& model, const Result& result) { return model.schedule(result); });
}

} // namespace

void defineScheduling(nb::module_& module) {
    definePlans(module);
    definePlanModel(module);
    defineOpenShops(module);
}

} // namespace frond::python
