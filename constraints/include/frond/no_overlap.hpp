#pragma once

#include <frond/constraint.hpp>

#include <optional>
#include <vector>

namespace frond {

/// Of any two tasks, one ends before the other starts. A task of length 0 conflicts with nothing.
/// Throws `Error` unless there is one duration in `0..maxValue` for each start.
Constraint noOverlap(std::vector<IntVar> starts, std::vector<Value> durations);

/// A task of variable length. With `present`, it is optional: while that is false, the task
/// conflicts with nothing.
struct Task {
    IntVar start;
    IntVar duration;
    std::optional<BoolVar> present{};
};

/// Where a task of length 0 may stand.
enum class ZeroLength {
    Anywhere, ///< It conflicts with nothing.
    Outside,  ///< Not strictly inside another task, as in MiniZinc's `disjunctive_strict`.
};

/// Of any two tasks that are present, one ends before the other starts. It does not hold when a
/// duration is negative, even that of an absent task.
Constraint noOverlap(std::vector<Task> tasks, ZeroLength zeroLength = ZeroLength::Anywhere);

} // namespace frond
