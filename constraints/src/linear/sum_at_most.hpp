#pragma once

#include "linear/sum.hpp"

namespace frond::detail {

/// Rule: no term may exceed the limit less the least values of the others.
/// Consistency: bounds.
/// Explanation: lower bounds of the other terms, dropped or weakened as far as the slack allows.
/// Cost: linear in the terms. A long sum pays that only to prune after a backjump, and otherwise
/// for the terms that changed or are wider than the slack. Past 1,000 terms it is a tree of hidden
/// subtotals, so that no reason is long: else explaining all that one call prunes would be
/// quadratic.
void addSumAtMost(Builder& builder, Sum sum, Fact guard);

} // namespace frond::detail
