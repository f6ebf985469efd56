#include "schedules/load_bound.hpp"

#include "rounding.hpp"

#include <map>
#include <queue>

namespace frond::detail {

namespace {

struct Chore {
    Value release;
    Wide energy;
    Value tail;
};

/// Always works on the chore with the longest tail. Time is counted in units of energy.
Value boundByInterrupting(std::vector<Chore> chores, Value capacity) {
    std::ranges::sort(chores, std::greater(), &Chore::release);
    std::priority_queue<std::pair<Value, Wide>> waiting;
    Value bound = Workload::unreached;
    for (Wide now = 0; !chores.empty() || !waiting.empty();) {
        const auto nextRelease = [&] { return Wide{capacity} * chores.back().release; };
        if (waiting.empty())
            now = nextRelease();
        for (; !chores.empty() && nextRelease() <= now; chores.pop_back())
            waiting.emplace(chores.back().tail, chores.back().energy);
        const auto [tail, energy] = waiting.top();
        waiting.pop();
        const Wide done = chores.empty() ? energy : std::min(energy, nextRelease() - now);
        now += done;
        if (done < energy)
            waiting.emplace(tail, energy - done);
        else
            bound = std::max(bound, Value(-floorDiv<Wide>(-now, capacity)) + tail);
    }
    return bound;
}

/// Each of the machines idles before its first chore and after its last (Carlier 1987).
Value boundByIdling(std::vector<Chore> chores, std::size_t machines) {
    if (chores.size() < machines)
        return Workload::unreached;
    Wide total = 0;
    for (const Chore& chore : chores)
        total += chore.energy;
    for (const auto margin : {&Chore::release, &Chore::tail}) {
        std::ranges::sort(chores, {}, margin);
        for (std::size_t i = 0; i < machines; ++i)
            total += chores[i].*margin;
    }
    return Value(-floorDiv<Wide>(-total, machines));
}

using Machines = std::vector<std::uint32_t>;

/// One machine from each mode, sorted; or none, if a mode has none.
Machines machinesOf(const Workload& workload, const Workload::Operation& operation) {
    Machines machines;
    for (const Workload::Mode& mode : operation.modes) {
        const auto machine = std::ranges::find_if(mode.uses, [&](const Workload::Use& use) {
            return workload.capacities[use.resource] == 1;
        });
        if (machine == mode.uses.end())
            return {};
        machines.push_back(machine->resource);
    }
    std::sort(machines.begin(), machines.end());
    machines.erase(std::unique(machines.begin(), machines.end()), machines.end());
    return machines;
}

/// The sets with the most operations, and the unions of those that meet.
std::vector<Machines> groupsAmong(const std::map<Machines, std::vector<Chore>>& choresOn,
                                  std::size_t resources) {
    constexpr std::size_t mostSets = 64;
    std::vector<Machines> groups;
    std::vector<std::uint32_t> parents(resources, none);
    const auto rootOf = [&](std::uint32_t machine) {
        while (parents[machine] != none)
            machine = parents[machine];
        return machine;
    };
    for (const auto& [machines, chores] : choresOn) {
        if (machines.size() > 1)
            groups.push_back(machines);
        for (const std::uint32_t machine : machines)
            if (rootOf(machine) != rootOf(machines.front()))
                parents[rootOf(machine)] = rootOf(machines.front());
    }
    std::ranges::stable_sort(groups, std::greater(),
                             [&](const Machines& group) { return choresOn.at(group).size(); });
    groups.resize(std::min(groups.size(), mostSets));
    std::map<std::uint32_t, Machines> unions;
    for (std::uint32_t machine = 0; machine < resources; ++machine)
        unions[rootOf(machine)].push_back(machine);
    for (auto& [root, machines] : unions)
        if (machines.size() > 1 && groups.size() < 2 * mostSets)
            groups.push_back(std::move(machines));
    return groups;
}

} // namespace

Value boundByResources(const Workload& workload) {
    const std::vector<Value> tails = workload.tails();
    std::vector<std::vector<Chore>> choresOn(workload.capacities.size());
    for (std::size_t i = 0; i < tails.size(); ++i)
        if (const Workload::Operation& operation = workload.operations[i];
            tails[i] != Workload::unreached && operation.modes.size() == 1)
            for (const auto& [resource, amount] : operation.modes[0].uses)
                choresOn[resource].push_back(
                    {operation.release, Wide{amount} * operation.shortest(), tails[i]});
    Value bound = Workload::unreached;
    for (std::size_t resource = 0; resource < choresOn.size(); ++resource)
        if (const Value capacity = workload.capacities[resource]; capacity > 0)
            bound = std::max(bound, boundByInterrupting(std::move(choresOn[resource]), capacity));
    return bound;
}

Value boundByMachineGroups(const Workload& workload) {
    const std::vector<Value> tails = workload.tails();
    std::map<Machines, std::vector<Chore>> choresOn;
    for (std::size_t i = 0; i < tails.size(); ++i) {
        const Workload::Operation& operation = workload.operations[i];
        if (const Machines machines = machinesOf(workload, operation);
            !machines.empty() && tails[i] != Workload::unreached)
            choresOn[machines].push_back({operation.release, operation.shortest(), tails[i]});
    }
    Value bound = Workload::unreached;
    for (const Machines& group : groupsAmong(choresOn, workload.capacities.size())) {
        std::vector<Chore> within;
        for (const auto& [machines, chores] : choresOn)
            if (std::ranges::includes(group, machines))
                within.insert(within.end(), chores.begin(), chores.end());
        bound = std::max({bound, boundByIdling(within, group.size()),
                          boundByInterrupting(within, static_cast<Value>(group.size()))});
    }
    return bound;
}

} // namespace frond::detail
