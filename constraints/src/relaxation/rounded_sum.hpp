#pragma once

#include "relaxation/exact_sum.hpp"

#include <span>

namespace frond::detail {

/// Turns sums of rows into *cuts*: rows that all whole values meet, but a given point does not.
/// This is mixed-integer rounding (Nemhauser and Wolsey 1990) in exact arithmetic, so any point and
/// any multipliers give a true row. It rests on the rows of the sum, and on the bounds that it
/// used.
class RoundedSum {
public:
    /// `point` is by column. A row with no side in force is left out.
    RoundedSum(const Rows& rows, const Multipliers& multipliers, std::span<const double> point,
               const Engine& engine, const Past& past);

    /// Divides the sum by the coefficient of `column`, and rounds. Nothing if that gains nothing,
    /// or the numbers get too large.
    [[nodiscard]] std::optional<Row> cutBy(ColumnId column) const;

private:
    /// A whole number that is not negative: how far a column is from the bound that is nearer to
    /// the point, or a row from such a side. It is `limit - sign * (column or row)`.
    struct Gap {
        bool isRow;
        std::size_t index;
        Value sign;
        Wide limit;
        Wide coefficient;
    };

    void addRow(std::size_t index, Wide multiplier, std::vector<Wide>& terms);
    void addColumn(ColumnId column, Wide coefficient);
    /// For the lower bound of a column, or with a negative sign its upper bound.
    [[nodiscard]] Ground groundOf(std::size_t column, Value sign) const;
    [[nodiscard]] std::optional<Row> rowOf(const std::vector<Gap>& gaps, Wide limit,
                                           Grounds grounds) const;

    const Rows& rows_;
    std::span<const double> point_;
    const Engine& engine_;
    const Past& past_;
    /// The gaps, times their coefficients, add up to at most `limit_`.
    std::vector<Gap> gaps_;
    Wide limit_ = 0;
    Grounds grounds_;
    bool fits_ = true;
};

} // namespace frond::detail
