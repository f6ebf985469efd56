#pragma once

#include "model/builder.hpp"
#include "scheduling/time_table.hpp"

namespace frond::detail {

inline constexpr std::size_t mostOverlapping = 32;

/// Gives each pair of loads hidden Booleans that say whether one precedes the other or they
/// overlap. Search branches on those and learns about them, so that a proof does not depend on the
/// unit of time. There are at most `mostOverlapping` loads, each of a fixed, positive length.
///
/// Rule: tasks of which each two overlap all run at some time (Helly), so their demands add up to
/// at most the capacity. Two tasks that would complete a set that demands more do not overlap.
/// Explanation: the other overlaps of that set, and its demands.
/// Cost: for each pair, a search among the tasks that overlap both, cut by their total demand.
void addOverlaps(Builder& builder, const std::vector<Load>& loads, View capacity, Fact guard);

} // namespace frond::detail
