#include "element/matrix_filter.hpp"
#include "membership.hpp"
#include "print_call.hpp"
#include "table/table.hpp"

#include <frond/element.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

/// Without the lines whose indices no variable can take.
Matrix matrixOf(const std::vector<std::vector<Value>>& rows, Value firstRow, Value firstColumn) {
    const std::size_t width = rows.empty() ? 0 : rows.front().size();
    const auto usable = [](Value first, std::size_t count) {
        const Interval range = indexRange(first, count);
        return Interval{std::max(range.min, -maxValue), std::min(range.max, maxValue)};
    };
    for (const std::vector<Value>& row : rows)
        if (row.size() != width)
            throw Error("a matrix has rows of " + std::to_string(width) + " and of " +
                        std::to_string(row.size()) + " values");
    Matrix matrix{{}, {usable(firstRow, rows.size()), usable(firstColumn, width)}};
    for (Value i = matrix.indices[0].min; i <= matrix.indices[0].max; ++i)
        for (Value j = matrix.indices[1].min; j <= matrix.indices[1].max; ++j)
            matrix.cells.push_back(saturate(rows[i - firstRow][j - firstColumn]));
    return matrix;
}

class MatrixElement final : public Definition {
public:
    MatrixElement(Matrix matrix, IntVar row, IntVar column, IntVar result)
        : matrix_(std::make_shared<const Matrix>(std::move(matrix))), row_(std::move(row)),
          column_(std::move(column)), result_(std::move(result)) {}

    void enforce(Builder& builder, Fact guard) const override {
        const std::array index{builder.view(row_), builder.view(column_)};
        const View result = builder.view(result_);
        if (matrix_->cells.empty())
            builder.addClause({!guard});
        else
            builder.addFilter(makeMatrixFilter(matrix_, index, result), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        addForbidden(builder, triples(builder), guard);
    }
    void print(std::ostream& out) const override {
        const auto [rows, columns] = matrix_->indices;
        printCall(out, "matrixElement",
                  std::to_string(rows.min) + ".." + std::to_string(rows.max) + " by " +
                      std::to_string(columns.min) + ".." + std::to_string(columns.max),
                  row_, column_, result_);
    }

private:
    [[nodiscard]] Tuples triples(const Builder& builder) const {
        const auto [rows, columns] = matrix_->indices;
        std::vector<Value> cells;
        for (Value i = rows.min; i <= rows.max; ++i)
            for (Value j = columns.min; j <= columns.max; ++j)
                cells.insert(cells.end(), {i, j, matrix_->at(0, i, j)});
        return {builder.views({row_, column_, result_}), cells, matrix_->cells.size(), builder};
    }

    std::shared_ptr<const Matrix> matrix_;
    IntVar row_;
    IntVar column_;
    IntVar result_;
};

} // namespace

Constraint matrixElement(const std::vector<std::vector<Value>>& matrix, const IntVar& row,
                         const IntVar& column, const IntVar& result, Value firstRow,
                         Value firstColumn) {
    return makeConstraint<MatrixElement>(matrixOf(matrix, firstRow, firstColumn), row, column,
                                         result);
}

} // namespace frond
