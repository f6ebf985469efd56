#pragma once

#include "model/builder.hpp"

namespace frond::detail {

/// If `guard` is true, variable `var` lies in `set`.
///
/// Consistency: domain.
/// Explanation: the constraint alone.
/// Cost: a step for each gap of the set, however wide.
void addMembership(Builder& builder, VarId var, const IntervalSet& set, Fact guard);

/// The values that number `count` places from `first` on, as far as a variable can take them.
inline Interval indexRange(Value first, std::size_t count) {
    return {saturate(first), saturate(Wide{first} + Wide{count} - 1)};
}
/// The fact that `index` names `place`, when place 0 has the number `first`.
inline Fact selects(View index, Value first, std::size_t place) {
    return equal(index, saturate(Wide{first} + Wide{place}));
}
/// If `guard` is true, `x` lies in `range`.
inline void addRange(Builder& builder, View x, Interval range, Fact guard) {
    builder.addClause({!guard, atLeast(x, range.min)});
    builder.addClause({!guard, atMost(x, range.max)});
}

/// A reason cannot name a range of missing values, so it lists them. A filter that would need more
/// than this many facts for one variable waits until the bounds are closer.
inline constexpr Value longestListOfHoles = 4096;

/// Appends `x != v` for each of the values.
void appendHoles(View x, const IntervalSet& values, Facts& reason);

} // namespace frond::detail
