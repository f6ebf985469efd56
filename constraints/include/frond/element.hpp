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

/// `matrix[row][column] == result`, such as the distance between two places that are yet to be
/// chosen. It does not hold when an index is out of range. Throws `Error` if the rows differ in
/// length.
Constraint matrixElement(const std::vector<std::vector<Value>>& matrix, const IntVar& row,
                         const IntVar& column, const IntVar& result, Value firstRow = 0,
                         Value firstColumn = 0);

} // namespace frond
