#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// `array[index] == result`, where the array's indices start at `firstIndex`. It does not hold when
/// `index` is out of range.
Constraint element(std::vector<Value> array, const IntVar& index, const IntVar& result,
                   Value firstIndex = 0);
Constraint element(std::vector<IntVar> array, const IntVar& index, const IntVar& result,
                   Value firstIndex = 0);

} // namespace frond
