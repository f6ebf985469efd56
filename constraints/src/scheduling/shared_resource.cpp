#include "scheduling/shared_resource.hpp"

#include "scheduling/energy.hpp"
#include "scheduling/one_at_a_time.hpp"
#include "scheduling/overlaps.hpp"
#include "scheduling/task_sets.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// Tasks of which no two run together: those that take over half, and maybe one more.
std::vector<UnaryTask> exclusiveTasks(const Builder& builder, const std::vector<Load>& loads,
                                      Value capacity) {
    std::vector<UnaryTask> tasks;
    const auto add = [&](const Load& load, Value demand) {
        tasks.push_back({load.start,
                         {load.duration},
                         builder.normal(atLeast(load.demand, demand)),
                         builder.normal(atLeast(load.duration, 1))});
    };
    const Value overHalf = capacity / 2 + 1;
    Value least = capacity;
    for (const Load& load : loads) {
        if (builder.declaredMax(load.demand) >= overHalf) {
            add(load, overHalf);
            least = std::min(least, std::max(overHalf, builder.declaredMin(load.demand)));
        } else if (builder.declaredMin(load.demand) + least > capacity) {
            add(load, builder.declaredMin(load.demand));
            break;
        }
    }
    return tasks;
}

/// Whether all that the resource says is that its tasks run one at a time.
bool isUnary(const Builder& builder, const std::vector<Load>& loads, View capacity) {
    const Value limit = builder.declaredMax(capacity);
    return std::all_of(loads.begin(), loads.end(), [&](const Load& load) {
        return builder.declaredMax(load.demand) <= builder.declaredMin(capacity) &&
               2 * std::max<Value>(builder.declaredMin(load.demand), 1) > limit;
    });
}

/// Nogoods on start times do best while tasks last a few units, and grow in number with the unit.
bool wantsOverlaps(const Builder& builder, const std::vector<Load>& loads) {
    constexpr Value longestMean = 24;
    Wide excess = 0;
    for (const Load& load : loads) {
        if (builder.declaredMin(load.duration) < builder.declaredMax(load.duration))
            return false;
        excess += builder.declaredMin(load.duration) - longestMean;
    }
    return excess > 0 && loads.size() <= mostOverlapping &&
           hasRoomForPairs(builder, 2 * loads.size());
}

bool hasCountableEnergy(const Builder& builder, const std::vector<Load>& loads) {
    Wide total = 0;
    return std::all_of(loads.begin(), loads.end(), [&](const Load& load) {
        total += Wide{builder.declaredMax(load.duration)} * builder.declaredMax(load.demand);
        return total <= Wide{1} << 122;
    });
}

} // namespace

void addSharedResource(Builder& builder, const std::vector<Load>& loads, View capacity,
                       Fact guard) {
    const Value limit = std::max<Value>(builder.declaredMax(capacity), 0);
    std::vector<UnaryTask> exclusive = exclusiveTasks(builder, loads, limit);
    if (isUnary(builder, loads, capacity))
        return addOneAtATime(builder, std::move(exclusive), guard);
    builder.addFilter(makeTimeTable(loads, capacity), guard);
    if (loads.size() > 2 && hasCountableEnergy(builder, loads))
        builder.addFilter(makeEnergy(loads, capacity), guard);
    if (exclusive.size() > 2)
        builder.addFilter(makeTaskSets(std::move(exclusive)), guard);
    if (wantsOverlaps(builder, loads))
        addOverlaps(builder, loads, capacity, guard);
}

} // namespace frond::detail
