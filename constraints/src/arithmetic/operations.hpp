#pragma once

// Interval arithmetic for `x op y == z`. It knows nothing of variables or reasons.

#include <frond/value.hpp>

#include <array>

namespace frond::detail {

enum class Operation { Product, Quotient, Remainder, Power };

/// The bounds of x, y and z.
using Box = std::array<Interval, 3>;

/// A part of `box` that holds all its solutions. If it finds none, every lower bound is above
/// `maxValue` and every upper bound below `-maxValue`. It is monotone, and exact when x and y are
/// single values.
Box narrow(Operation operation, const Box& box);

} // namespace frond::detail
