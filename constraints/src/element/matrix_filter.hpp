#pragma once

#include "propagation/filter.hpp"

#include <array>
#include <memory>

namespace frond::detail {

/// Constants, row after row. Axis 0 counts the rows, and axis 1 the columns.
struct Matrix {
    std::vector<Value> cells;
    std::array<Interval, 2> indices;

    /// The cell at index `own` of `axis`, and at `other` of the other axis.
    [[nodiscard]] Value at(std::size_t axis, Value own, Value other) const {
        const Value row = (axis == 0 ? own : other) - indices[0].min;
        const Value column = (axis == 0 ? other : own) - indices[1].min;
        return cells[row * (indices[1].max - indices[1].min + 1) + column];
    }
};

/// `matrix[index[0]][index[1]] == result`. There is a cell, and all indices are within `maxValue`.
///
/// Rule: a row or column goes when the result can take none of its cells that are left. The result
/// lies between the least and the greatest cell that is left.
/// Consistency: domain for the indices; that hull for the result.
/// Explanation: for a line, each of its cells lacks its value or its other index. For a bound,
/// lines that are gone cover all cells beyond it.
/// Cost: linear in rows and columns while the supports hold; else linear in the cells.
std::unique_ptr<Filter> makeMatrixFilter(std::shared_ptr<const Matrix> matrix,
                                         std::array<View, 2> index, View result);

} // namespace frond::detail
