#pragma once

#include <frond/constraint.hpp>

namespace frond {

/// `x == y + offset`, with domain consistency: a hole in one domain becomes a hole in the other,
/// once that has at most 4,096 values. The comparison of sums moves only bounds.
Constraint equal(const IntVar& x, const IntVar& y, Value offset = 0);

} // namespace frond
