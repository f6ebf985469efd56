#pragma once

#include "linear/sum.hpp"

namespace frond::detail {

/// Rule: no term may exceed the limit less the least values of the others.
/// Consistency: bounds.
/// Explanation: lower bounds of the other terms, dropped or weakened as far as the slack allows.
/// Cost: linear in the terms. A long sum pays that only to prune after a backjump, and otherwise
/// for the terms that changed or are wider than the slack; from 1,000 terms on, only for those. It
/// counts in 64 bits if `largest`, a bound on all partial sums, allows.
std::unique_ptr<Filter> makeSumAtMost(Sum sum, Wide largest, const Builder& builder);

} // namespace frond::detail
