#pragma once

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// A task on a cumulative resource. It uses nothing unless its duration and demand are positive.
struct Load {
    View start;
    View duration;
    View demand;
};

/// Rule: a task surely runs from its latest start to its earliest end, and these parts add up to a
/// profile. The capacity is at least its peak, and no task may start, last or demand so as to lift
/// it over the capacity.
/// Consistency: time-table.
/// Explanation: enough tasks, the most demanding first, that run at one point of time (Schutt,
/// Feydy, Stuckey and Wallace 2011). A task passes an obstacle in steps of its own length, or, if
/// those would be many, in one step that is explained by tasks that run throughout.
/// Cost: a sort of the tasks, and for each the steps of the profile that it meets.
std::unique_ptr<Filter> makeTimeTable(const std::vector<Load>& loads, View capacity);

} // namespace frond::detail
