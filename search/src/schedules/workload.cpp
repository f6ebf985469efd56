#include "schedules/workload.hpp"

namespace frond::detail {

bool Workload::isShop() const {
    for (const Operation& operation : operations)
        for (const Mode& mode : operation.modes)
            for (const Use& use : mode.uses)
                if (mode.uses.size() > 1 || capacities[use.resource] > 1)
                    return false;
    return true;
}

std::vector<Value> Workload::tails() const {
    std::vector<Value> tails(operations.size(), unreached);
    for (const Charge& charge : charges)
        for (const auto& [operation, lag] : charge.links)
            tails[operation] = std::max(tails[operation], lag);
    for (std::size_t i = operations.size(); i-- > 0;)
        for (const auto& [next, lag] : operations[i].after)
            if (tails[next] != unreached)
                tails[i] = std::max(tails[i], lag + operations[next].shortest() + tails[next]);
    return tails;
}

Value Roster::level(const Workload& workload, const Workload::Charge& charge) const {
    Value level = charge.floor;
    for (const auto& [operation, lag] : charge.links)
        level = std::max(level, end(workload, operation) + lag);
    return level;
}

void Roster::judge(const Workload& workload) {
    merit = {};
    for (std::size_t i = 0; i < starts.size(); ++i)
        merit.overrun = std::max(merit.overrun, end(workload, i) - workload.operations[i].deadline);
    for (const Workload::Charge& charge : workload.charges)
        merit.cost += Wide{charge.weight} * level(workload, charge);
}

} // namespace frond::detail
