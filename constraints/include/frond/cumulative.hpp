#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// At every time, the demands of the running tasks sum to at most `capacity`, which is therefore
/// not negative. A task runs from its start up to, but not including, its end: one of length 0 uses
/// nothing, whatever its demand. It does not hold when a duration or a demand is negative.
/// Throws `Error` unless there is one duration and one demand for each start.
Constraint cumulative(std::vector<IntVar> starts, std::vector<IntVar> durations,
                      std::vector<IntVar> demands, const IntVar& capacity);
/// The same with constants. Throws `Error` unless durations and demands lie within `0..maxValue`
/// and the capacity is at most `maxValue`.
Constraint cumulative(std::vector<IntVar> starts, std::vector<Value> durations,
                      std::vector<Value> demands, Value capacity);

} // namespace frond
