#pragma once

#include "linear/sum.hpp"

namespace frond::detail {

/// Rule: no term may exceed the limit less the least values of the others.
/// Consistency: bounds.
/// Explanation: lower bounds of the other terms, dropped or weakened as far as the slack allows.
/// Cost: linear in the terms, in 64 bits if `largest`, a bound on all partial sums, allows.
std::unique_ptr<Filter> makeSumAtMost(Sum sum, Wide largest);

} // namespace frond::detail
