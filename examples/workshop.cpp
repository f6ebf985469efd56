// Plans a small workshop, asks its model a question, and repairs the plan after a breakdown.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;
using namespace frond::scheduling;

int main() {
    constexpr std::size_t saw = 0, laser = 1, paint = 2;
    Problem problem{
        .jobs = {{.name = "Frame"}, {.name = "Lid", .release = 10}},
        .machines = {{"Saw"}, {"Laser"}, {.name = "Paint", .setups = {{"red", "white", 15}}}},
        .operations = {{.job = 0, .step = "cut", .modes = {{saw, 10}}},
                       {.job = 0, .step = "coat", .modes = {{paint, 20}}, .family = "red"},
                       {.job = 1, .step = "cut", .modes = {{saw, 35}, {laser, 45}}},
                       {.job = 1, .step = "coat", .modes = {{paint, 10}}, .family = "white"}},
        .precedences = {{0, 1}, {2, 3}}};
    const Plan plan = makePlan(problem).plan.value();
    std::cout << "done at " << plan.makespan << '\n';

    PlanModel planModel(problem);
    Model& model = planModel.model();
    model.post(planModel.uses(2, 1), "the lid is cut by laser");
    std::cout << "by laser, at " << solve(model).value(planModel.makespan()) << '\n';

    problem.machines[saw].down.push_back({10, 60});
    const PlanResult repaired = repairPlan(problem, plan, {.now = 10});
    for (const PlanChange& change : repaired.changes)
        std::cout << nameOf(change.after.value()) << ": " << change.reason << '\n';
}
