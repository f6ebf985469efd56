#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// Of any two tasks, one ends before the other starts. A task of length 0 conflicts with nothing.
/// Throws `Error` unless there is one duration, within `0..maxValue`, for each start.
Constraint noOverlap(std::vector<IntVar> starts, std::vector<Value> durations);

} // namespace frond
