#pragma once

#include "linear/sum.hpp"

namespace frond::detail {

/// Rule: once all terms but one are fixed, the last may not take the value that meets the limit.
/// Consistency: domain.
/// Explanation: the values of the fixed terms.
/// Cost: linear in the terms.
std::unique_ptr<Filter> makeSumNotEqual(Sum sum);

/// Helps the two inequalities of a guarded equality, which do not see holes: the guard is false if
/// the last term lacks the value that meets the limit.
std::unique_ptr<Filter> makeSumReachable(Sum sum);

} // namespace frond::detail
