#include <frond/linear.hpp>
#include <frond/open_shop_model.hpp>

#include "model/formulation.hpp"
#include "open_shop/as_problem.hpp"

#include <algorithm>

namespace frond {

using scheduling::PlanRule;
namespace general = scheduling::detail;

OpenShopModel::OpenShopModel(const OpenShop& shop, const ShopSchedule& known,
                             std::optional<Value> deadline)
    : shop_(shop), starts_(shop.jobs(), std::vector<IntVar>(shop.machines())) {
    general::scheduleOf(shop, known);
    general::requireDeadline(deadline);

    // A domain must not do a constraint's work, or an explanation would leave that constraint out.
    // Only an earlier deadline can make the horizon bind, and then it implies the horizon. The load
    // bound binds only above the deadline, and then it is left for `noOverlap` to find.
    general::Shop indexed(general::problemOf(shop));
    indexed.problem.deadline = deadline;
    indexed.horizon = known.makespan;
    const Value loadBound = shop.loadBound();
    general::Formulation formulation(std::move(indexed),
                                     deadline && *deadline < loadBound ? 0 : loadBound);
    model_ = std::move(formulation.model());
    makespan_ = formulation.makespan();

    std::vector<std::vector<ShopTask>> ofJob(shop.jobs());
    std::vector<std::vector<ShopTask>> ofMachine(shop.machines());
    for (std::size_t job = 0, task = 0; job < shop.jobs(); ++job) {
        for (std::size_t machine = 0; machine < shop.machines(); ++machine) {
            if (shop.times()[job][machine] == 0) {
                starts_[job][machine] = model_.intVar(
                    0, 0, shop.jobNames()[job] + " on " + shop.machineNames()[machine]);
                continue;
            }
            starts_[job][machine] = formulation.start(task++);
            ofJob[job].push_back({job, machine});
            ofMachine[machine].push_back({job, machine});
        }
    }
    for (const PlanRule& rule : formulation.rules())
        if (rule.kind != PlanRule::Kind::Finish)
            tasks_[rule.id] =
                (rule.kind == PlanRule::Kind::OneAtATime ? ofJob : ofMachine)[rule.index];
}

std::vector<ShopTask> OpenShopModel::tasksOf(const ConstraintId& id) const {
    const auto found = tasks_.find(id);
    return found == tasks_.end() ? std::vector<ShopTask>{} : found->second;
}

ShopSchedule OpenShopModel::schedule(const Result& result) const {
    ShopSchedule schedule{std::vector<std::vector<Value>>(shop_.jobs())};
    for (std::size_t job = 0; job < shop_.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop_.machines(); ++machine) {
            const Value start = result.value(starts_[job][machine]);
            schedule.start[job].push_back(start);
            schedule.makespan = std::max(schedule.makespan, start + shop_.times()[job][machine]);
        }
    return schedule;
}

} // namespace frond
