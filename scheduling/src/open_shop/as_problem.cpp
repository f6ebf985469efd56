#include "open_shop/as_problem.hpp"

#include "problem/words.hpp"

#include <algorithm>
#include <set>

namespace frond::scheduling::detail {
namespace {

template <class Part>
std::vector<Part> partsNamed(const std::vector<std::string>& names) {
    std::vector<Part> parts;
    std::set<std::string> taken;
    for (std::string name : names) {
        while (!taken.insert(name).second)
            name += " (" + std::to_string(parts.size() + 1) + ')';
        parts.push_back({name});
    }
    return parts;
}

} // namespace

std::vector<ShopTask> tasksOf(const OpenShop& shop) {
    std::vector<ShopTask> tasks;
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop.machines(); ++machine)
            if (shop.times()[job][machine] > 0)
                tasks.push_back({job, machine});
    return tasks;
}

Problem problemOf(const OpenShop& shop) {
    Problem problem{partsNamed<Job>(shop.jobNames()), partsNamed<Machine>(shop.machineNames())};
    for (Job& job : problem.jobs)
        job.oneAtATime = true;
    for (const auto [job, machine] : tasksOf(shop))
        problem.operations.push_back({job, "", {{machine, shop.times()[job][machine]}}});
    return problem;
}

Schedule scheduleOf(const OpenShop& shop, const ShopSchedule& schedule) {
    bool fits = schedule.start.size() == shop.jobs() && schedule.makespan >= 0;
    for (std::size_t job = 0; fits && job < shop.jobs(); ++job) {
        const auto& starts = schedule.start[job];
        fits = starts.size() == shop.machines();
        for (std::size_t machine = 0; fits && machine < shop.machines(); ++machine)
            fits = starts[machine] >= 0 &&
                   starts[machine] <= schedule.makespan - shop.times()[job][machine];
    }
    if (!fits)
        throw Error("the schedule must place every task of the shop between 0 and its makespan");
    Schedule slots;
    for (const auto [job, machine] : tasksOf(shop)) {
        const Value start = schedule.start[job][machine];
        slots.push_back({0, start, start + shop.times()[job][machine]});
    }
    return slots;
}

std::pair<Value, std::string> heaviestLoad(const OpenShop& shop) {
    std::vector<Value> loads(shop.jobs() + shop.machines());
    for (const auto [job, machine] : tasksOf(shop))
        for (const std::size_t index : {job, shop.jobs() + machine})
            loads[index] += shop.times()[job][machine];
    const auto index =
        static_cast<std::size_t>(std::max_element(loads.begin(), loads.end()) - loads.begin());
    const std::string who = index < shop.jobs()
                                ? "job " + shop.jobNames()[index]
                                : "machine " + shop.machineNames()[index - shop.jobs()];
    return {loads[index], oneAtATimeLabel(who, loads[index])};
}

void requireDeadline(std::optional<Value> deadline) {
    if (deadline && *deadline < 0)
        throw Error("a deadline cannot be negative");
}

} // namespace frond::scheduling::detail
