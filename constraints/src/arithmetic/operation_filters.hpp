#pragma once

#include "arithmetic/operations.hpp"
#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// x, y and z of `x op y == z`.
using Operands = std::array<View, 3>;

/// Rule: the bounds are those that `narrow` leaves.
/// Consistency: bounds, as far as interval arithmetic for each combination of signs reaches it.
/// Explanation: each of the six bounds in turn is weakened for as long as the rule still gives the
/// conclusion, and is dropped if that reaches the declared bound.
/// Cost: constant; an explanation is logarithmic in the domains.
std::unique_ptr<Filter> makeOperationHolds(Operation operation, Operands operands);

/// Rule: once x and y are fixed, z does not take the result, if there is one.
/// Explanation: the values of x and y.
/// Cost: constant.
std::unique_ptr<Filter> makeOperationFails(Operation operation, Operands operands);

} // namespace frond::detail
