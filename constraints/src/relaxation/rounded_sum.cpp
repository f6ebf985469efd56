#include "relaxation/rounded_sum.hpp"

#include "rounding.hpp"

#include <algorithm>

namespace frond::detail {

RoundedSum::RoundedSum(const Rows& rows, const Multipliers& multipliers,
                       std::span<const double> point, const Engine& engine, const Past& past)
    : rows_(rows), point_(point), engine_(engine), past_(past) {
    std::vector<Wide> terms(rows.columns.size());
    for (const auto& [index, multiplier] : multipliers)
        addRow(index, multiplier, terms);
    for (ColumnId column = 0; column < terms.size(); ++column)
        if (terms[column] != 0)
            addColumn(column, terms[column]);
}

void RoundedSum::addRow(std::size_t index, Wide multiplier, std::vector<Wide>& terms) {
    const Row& row = rows_.rows[index];
    const Side* const upper = isInForce(row.upper, engine_, past_) ? &row.upper.value() : nullptr;
    const Side* const lower = isInForce(row.lower, engine_, past_) ? &row.lower.value() : nullptr;
    if (upper == nullptr && lower == nullptr)
        return;
    const bool hasBoth = upper != nullptr && lower != nullptr;
    const bool isEquation = hasBoth && upper->limit == -lower->limit;
    const bool isUpper =
        isEquation ? multiplier > 0
        : hasBoth  ? 2 * row.valueAt(point_) > static_cast<double>(upper->limit - lower->limit)
                   : upper != nullptr;
    const Side& side = isUpper ? *upper : *lower;
    const Value sign = isUpper ? 1 : -1;
    for (const auto [column, coefficient] : row.entries)
        fits_ = fits_ && addProduct<Wide>(terms[column], multiplier, coefficient);
    fits_ = fits_ && addProduct(limit_, sign * multiplier, side.limit);
    grounds_.insert(grounds_.end(), side.grounds.begin(), side.grounds.end());
    // A gap with a positive coefficient may be left out, and that of an equation is of no use.
    if (!isEquation)
        gaps_.push_back({true, index, sign, side.limit, sign * multiplier});
}

void RoundedSum::addColumn(ColumnId column, Wide coefficient) {
    const auto [min, max] = boundsOf(rows_.columns[column], past_);
    const bool isUpper =
        min == max ? coefficient < 0 : 2 * point_[column] > static_cast<double>(min + max);
    const Value sign = isUpper ? -1 : 1;
    fits_ = fits_ && addProduct<Wide>(limit_, -coefficient, isUpper ? max : min);
    grounds_.push_back(groundOf(column, sign));
    if (min != max)
        gaps_.push_back({false, column, -sign, isUpper ? max : -min, sign * coefficient});
}

Ground RoundedSum::groundOf(std::size_t column, Value sign) const {
    return {permanentOwner, engine_.store().normal(leastFact(rows_.columns[column], sign, past_))};
}

std::optional<Row> RoundedSum::cutBy(ColumnId column) const {
    const auto pivot = std::ranges::find_if(
        gaps_, [&](const Gap& gap) { return !gap.isRow && gap.index == column; });
    if (!fits_ || pivot == gaps_.end() || magnitude(pivot->coefficient) > INT64_MAX)
        return std::nullopt;
    const Wide divisor = magnitude(pivot->coefficient);
    const auto restOf = [&](Wide number) { return number - floorDiv(number, divisor) * divisor; };

    // The multipliers are not exact, so what should be a multiple may fall just short of one.
    constexpr Wide negligible = 100'000;
    std::vector<Gap> gaps = gaps_;
    Wide limit = limit_;
    Grounds grounds = grounds_;
    for (Gap& gap : gaps) {
        const Wide shortfall = restOf(-gap.coefficient);
        if (gap.isRow || shortfall == 0)
            continue;
        const auto [min, max] = boundsOf(rows_.columns[gap.index], past_);
        if (shortfall <= divisor / negligible / (max - min)) {
            gap.coefficient += shortfall;
            limit += shortfall * (max - min);
            grounds.push_back(groundOf(gap.index, gap.sign));
        }
    }

    const Wide rest = restOf(limit);
    if (constexpr Wide leastPart = 1'000; std::min(rest + 1, divisor - rest) < divisor / leastPart)
        return std::nullopt;
    constexpr Wide mostSteps = 55'440;
    const Wide steps = std::min(divisor - rest, mostSteps);
    bool fits = true;
    const auto rounded = [&](Wide number) {
        Wide result = steps * std::max<Wide>(0, restOf(number) - rest) / (divisor - rest);
        fits = fits && addProduct(result, steps, floorDiv(number, divisor));
        return result;
    };
    for (Gap& gap : gaps)
        gap.coefficient = rounded(gap.coefficient);
    limit = rounded(limit);
    return fits ? rowOf(gaps, limit, std::move(grounds)) : std::nullopt;
}

std::optional<Row> RoundedSum::rowOf(const std::vector<Gap>& gaps, Wide limit,
                                     Grounds grounds) const {
    std::vector<Wide> terms(rows_.columns.size());
    bool fits = true;
    for (const Gap& gap : gaps) {
        const Wide factor = -gap.sign * gap.coefficient;
        fits = fits && addProduct(limit, -gap.coefficient, gap.limit);
        if (!gap.isRow)
            fits = fits && addProduct<Wide>(terms[gap.index], factor, 1);
        else if (factor != 0)
            for (const auto [column, coefficient] : rows_.rows[gap.index].entries)
                fits = fits && addProduct<Wide>(terms[column], factor, coefficient);
    }
    Wide common = 0;
    for (const Wide term : terms)
        common = term == 0 || common == 1 ? common : commonFactor(common, term);
    if (!fits || common == 0)
        return std::nullopt;

    constexpr Wide largestCoefficient = 1'000'000'000;
    Row row{.entries = {}, .isLazy = true};
    const bool isLower = *std::ranges::find_if(terms, [](Wide term) { return term != 0; }) < 0;
    for (ColumnId column = 0; column < terms.size(); ++column) {
        if (terms[column] == 0)
            continue;
        const Wide coefficient = terms[column] / (isLower ? -common : common);
        if (magnitude(coefficient) > largestCoefficient)
            return std::nullopt;
        row.entries.push_back({column, static_cast<Value>(coefficient)});
    }
    tidy(grounds);
    limit = floorDiv(limit, common);
    (isLower ? row.lower : row.upper) = {limit, std::move(grounds), {.total = limit}};
    return row;
}

} // namespace frond::detail
