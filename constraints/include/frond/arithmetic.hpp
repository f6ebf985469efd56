#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// `x * y == result`.
Constraint product(const IntVar& x, const IntVar& y, const IntVar& result);
/// `x / y == result`, rounded towards zero. It does not hold when `y` is 0.
Constraint quotient(const IntVar& x, const IntVar& y, const IntVar& result);
/// `x % y == result`, which has the sign of `x`. It does not hold when `y` is 0.
Constraint remainder(const IntVar& x, const IntVar& y, const IntVar& result);
/// `base` to the power of `exponent` is `result`, and 0 to the power of 0 is 1. A negative exponent
/// gives `1 / base^-exponent` rounded towards zero, and does not hold when `base` is 0.
Constraint power(const IntVar& base, const IntVar& exponent, const IntVar& result);
/// `|x| == result`.
Constraint absolute(const IntVar& x, const IntVar& result);

/// `result` is the least, or the greatest, of `variables`. Neither holds when there are none.
Constraint minimum(std::vector<IntVar> variables, const IntVar& result);
Constraint maximum(std::vector<IntVar> variables, const IntVar& result);

} // namespace frond
