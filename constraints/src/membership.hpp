#pragma once

#include "builder.hpp"

namespace frond::detail {

/// If `guard` is true, variable `var` lies in `set`.
///
/// Consistency: domain.
/// Explanation: the constraint alone.
/// Cost: a step for each gap of the set, however wide.
void addMembership(Builder& builder, VarId var, const IntervalSet& set, Fact guard);

/// A reason cannot name a range of missing values, so it lists them. A filter that would need more
/// than this many facts for one variable waits until the bounds are closer.
inline constexpr Value longestListOfHoles = 4096;

/// Appends `x != v` for each of the values.
void appendHoles(View x, const IntervalSet& values, Facts& reason);

} // namespace frond::detail
