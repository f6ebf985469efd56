#pragma once

#include "scheduling/time_table.hpp"

namespace frond::detail {

/// Time-table edge finding (Vilím 2011), beside the time-table. The greatest lengths times the
/// greatest demands must add up to at most 2^122.
///
/// Rule: within a window of time, the tasks that lie inside it and the sure parts of the others use
/// no more energy than the capacity gives. Among at most 256 tasks, one that would overload a
/// window from its earliest start is delayed until it fits, and likewise backwards.
/// Explanation: how much of each task lies in the window, as bounds on its start, and as little as
/// suffices (Schutt, Feydy and Stuckey 2013).
/// Cost: O(n log n), and linear for each end of a window that is nearly full.
std::unique_ptr<Filter> makeEnergy(const std::vector<Load>& loads, View capacity);

} // namespace frond::detail
