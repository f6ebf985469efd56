// An open shop built through the API. A machine breaks down; the model says what that clashes with,
// and goes on when the outage is retracted.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;

int main() {
    const OpenShop shop = taillardShop(4, 1);
    const Value horizon = 1000;

    Model m;
    const IntVar makespan = m.intVar(0, horizon, "makespan");
    struct Tasks {
        std::vector<IntVar> starts;
        std::vector<Value> times;
    };
    std::vector<Tasks> jobs(shop.jobs());
    std::vector<Tasks> machines(shop.machines());
    for (std::size_t j = 0; j < shop.jobs(); ++j)
        for (std::size_t k = 0; k < shop.machines(); ++k) {
            const Value time = shop.times()[j][k];
            const IntVar start = m.intVar(0, horizon, shop.jobNames()[j] + shop.machineNames()[k]);
            m.postPermanent(start + time <= makespan); // A definition: never to blame.
            for (Tasks* tasks : {&jobs[j], &machines[k]}) {
                tasks->starts.push_back(start);
                tasks->times.push_back(time);
            }
        }
    for (std::size_t j = 0; j < shop.jobs(); ++j)
        m.post(noOverlap(jobs[j].starts, jobs[j].times), "job " + shop.jobNames()[j]);
    for (std::size_t k = 0; k < shop.machines(); ++k)
        m.post(noOverlap(machines[k].starts, machines[k].times),
               "machine " + shop.machineNames()[k]);
    m.post(makespan <= 200, "the lorry leaves at 200");
    m.minimize(makespan);

    const auto report = [&](const char* when) {
        const Result result = solve(m);
        std::cout << when << ": " << result.status();
        if (result.hasSolution())
            std::cout << ", makespan " << result.value(makespan) << '\n';
        else
            std::cout << '\n' << whyInfeasible(m, {.effort = Effort::Minimal}) << '\n';
    };
    report("As planned");

    std::vector<Constraint> waits;
    for (const IntVar& start : machines[2].starts)
        waits.push_back(start >= 30);
    const ConstraintId outage = m.post(allOf(waits), "M3 is down until 30");
    report("With the outage");

    m.retract(outage);
    report("With the outage retracted");
}
