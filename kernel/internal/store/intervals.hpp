#pragma once

#include <frond/value.hpp>

#include <vector>

namespace frond::detail {

/// A set of values as increasing intervals with a gap between each two.
using IntervalSet = std::vector<Interval>;

/// The union of any intervals.
IntervalSet unite(std::vector<Interval> intervals);
IntervalSet setOfValues(const std::vector<Value>& values);
/// The values of `set` that are not in `removed`.
IntervalSet subtract(const IntervalSet& set, const IntervalSet& removed);
IntervalSet intersect(const IntervalSet& a, const IntervalSet& b);
/// The set must lie within the range of values.
Value countValues(const IntervalSet& set);

} // namespace frond::detail
