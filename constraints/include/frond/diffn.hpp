#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// Of any two rectangles, one ends before the other starts, across or upwards. Rectangle `i` has
/// its corner at `x[i]`, `y[i]`. Throws `Error` for lists of unequal length.
Constraint diffn(std::vector<IntVar> x, std::vector<IntVar> y, std::vector<IntVar> widths,
                 std::vector<IntVar> heights);

} // namespace frond
