// An open shop is rescheduled after a breakdown: to end as early as it can, or to move the fewest
// tasks.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;

int main() {
    const OpenShop shop = taillardShop(5, 1);
    ShopSchedule roomy = greedySchedule(shop);
    roomy.makespan += 200;
    OpenShopModel plant(shop, roomy);
    Model& m = plant.model();

    const Result planned = solve(m);
    std::cout << "As planned, all is done at " << planned.value(plant.makespan()) << ".\n";

    // The first machine stands still from 100 to 140, and a task cannot be interrupted.
    std::vector<Constraint> avoids;
    for (std::size_t job = 0; job < shop.jobs(); ++job) {
        const IntVar& start = plant.starts()[job][0];
        avoids.push_back(start + shop.times()[job][0] <= 100 || start >= 140);
    }
    m.post(allOf(avoids), "M1 breaks down");

    const auto report = [&](const char* aim, const Result& result) {
        std::vector<IntVar> moved = result.changed();
        std::erase_if(moved, [&](const IntVar& each) { return each.sameAs(plant.makespan()); });
        std::cout << aim << ": " << moved.size() << " of the tasks moved, and all is done at "
                  << result.value(plant.makespan()) << " (" << result.status() << ").\n";
    };
    report("The earliest end", solve(m));
    report("The fewest moves", solveClosest(m, planned, {}, {{plant.makespan(), 0}}));
}
