// An open shop is rescheduled after a breakdown: to end as early as it can, or to move the fewest
// tasks.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;

int main() {
    const OpenShop shop = taillardShop(5, 1);
    const ShopSchedule plan{.start = {{164, 234, 0, 31, 116},
                                      {0, 45, 169, 7, 260},
                                      {90, 164, 237, 234, 0},
                                      {228, 0, 45, 143, 282},
                                      {7, 114, 159, 260, 169}},
                            .makespan = 500}; // The horizon, with room for delays.
    OpenShopModel plant(shop, plan);
    Model& m = plant.model();

    std::vector<Constraint> asPlanned;
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop.machines(); ++machine)
            asPlanned.push_back(plant.starts()[job][machine] == plan.start[job][machine]);
    const ConstraintId frozen = m.post(allOf(asPlanned));
    const Result planned = solve(m);
    m.erase(frozen);
    std::cout << "As planned, all is done at " << planned.value(plant.makespan()) << ".\n";

    // The first machine stands still from 100 to 140, and a task cannot be interrupted.
    std::vector<Constraint> avoids;
    for (std::size_t job = 0; job < shop.jobs(); ++job) {
        const IntVar& start = plant.starts()[job][0];
        avoids.push_back(start + shop.times()[job][0] <= 100 || start >= 140);
    }
    m.post(allOf(avoids), "M1 breaks down");

    const auto report = [&](const char* aim) {
        const Result result = solveClosest(m, planned, {}, {{plant.makespan(), 0}});
        std::vector<IntVar> moved = result.changed();
        std::erase_if(moved, [&](const IntVar& each) { return each.sameAs(plant.makespan()); });
        std::cout << aim << ": " << moved.size() << " of the tasks moved, and all is done at "
                  << result.value(plant.makespan()) << " (" << result.status() << ").\n";
    };
    report("The fewest moves");
    m.post(plant.makespan() <= solve(m).value(plant.makespan()), "end as early as possible");
    report("The earliest end");
}
