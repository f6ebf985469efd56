#pragma once

#include "relaxation/relaxation.hpp"
#include "relaxation/rows.hpp"

#include <map>

namespace frond::detail {

/// By row. A positive multiplier takes the row's upper side, and a negative one its lower side.
using Multipliers = std::map<std::size_t, Wide>;

/// What a column can be in some past of the store.
Interval boundsOf(const Column& column, const Past& past);
/// The value within the bounds at which a term is least.
inline Value leastValue(Wide coefficient, Interval bounds) {
    return coefficient > 0 ? bounds.min : bounds.max;
}
/// The fact that gives a term its least value.
Fact leastFact(const Column& column, Wide coefficient, const Past& past);
/// Whether a side is there, and all that it rests on holds.
bool isInForce(const std::optional<Side>& side, const Engine& engine, const Past& past);

/// Whole numbers in about the same ratios as `weights`, by row: small ones where that is possible,
/// since those make unbounded columns cancel exactly.
Multipliers wholeMultipliers(const std::vector<std::pair<std::size_t, double>>& weights);

/// Rows added in exact arithmetic, and what follows from the sum in some past of the store.
class ExactSum {
public:
    /// A row whose side is not in force is left out.
    ExactSum(const Rows& rows, const Multipliers& multipliers, Engine& engine, Past past);

    /// A row as it was written, or a bound of a variable, and how many times the sum has it. That
    /// is negative for a row's lower side and for a column's upper bound.
    struct Addend {
        bool isRow = false;
        std::size_t index = 0;
        Wide times = 0;

        friend bool operator==(const Addend&, const Addend&) = default;
    };

    [[nodiscard]] std::vector<Addend> addends() const;
    [[nodiscard]] const Past& past() const { return past_; }

    /// If no values within the bounds meet the sum. Its summation marks the part for `limit`.
    [[nodiscard]] std::optional<Deduction> refute(std::optional<Addend> limit = {}) const;
    /// If the rows are equations, and the free columns of the sum have a factor that the rest
    /// lacks.
    [[nodiscard]] std::optional<Deduction> refuteByDivisor() const;
    /// The bounds that the sum tightens: at the root all, and elsewhere as many as about
    /// `mostFacts` can explain.
    [[nodiscard]] std::vector<Deduction> tighten(std::size_t mostFacts) const;

private:
    struct Pruning {
        Fact fact;
        ColumnId column;
        /// It would still follow if the other terms were less by so much.
        Wide spare;
    };

    [[nodiscard]] std::vector<Pruning> prunings() const;
    [[nodiscard]] Fact premiseOf(ColumnId column, Wide coefficient) const;
    [[nodiscard]] Summation rowsAsParts(bool withBothSides) const;
    [[nodiscard]] Deduction deduce(Summation summation) const;

    const Rows& rows_;
    Engine& engine_;
    Past past_;
    Multipliers multipliers_;
    /// By column, and none is 0.
    std::vector<std::pair<ColumnId, Wide>> terms_;
    /// The limit, less the least value of the terms; nothing if a number overflowed.
    std::optional<Wide> slack_;
    Wide limit_ = 0;
};

} // namespace frond::detail
