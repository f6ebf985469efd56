#include "relaxation/equations.hpp"

#include "rounding.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// `terms == constant` over the columns that are not fixed, as a sum of rows.
struct Equation {
    std::map<std::size_t, Wide> terms;
    Wide constant = 0;
    Multipliers multipliers;
};

template <class Map>
bool combine(Map& into, Wide own, const Map& other, Wide factor) {
    bool fits = true;
    for (auto& [key, number] : into) {
        const Wide before = std::exchange(number, 0);
        fits = fits && addProduct(number, before, own);
    }
    for (const auto& [key, number] : other)
        fits = fits && addProduct(into[key], number, factor);
    std::erase_if(into, [](const auto& entry) { return entry.second == 0; });
    return fits;
}

bool eliminate(Equation& from, std::size_t column, const Equation& pivot) {
    const Wide shared = commonFactor(from.terms.at(column), pivot.terms.at(column));
    const Wide own = pivot.terms.at(column) / shared;
    const Wide factor = -from.terms.at(column) / shared;
    const Wide constant = std::exchange(from.constant, 0);
    return combine(from.terms, own, pivot.terms, factor) &&
           combine(from.multipliers, own, pivot.multipliers, factor) &&
           addProduct(from.constant, constant, own) &&
           addProduct(from.constant, pivot.constant, factor);
}

std::optional<Equation> equationOf(const Rows& rows, std::size_t index, const Engine& engine,
                                   const Past& past) {
    const Row& row = rows.rows[index];
    if (!row.upper || !row.lower || row.upper->limit != -row.lower->limit ||
        !isInForce(row.upper, engine, past) || !isInForce(row.lower, engine, past))
        return std::nullopt;
    Equation equation{{}, row.upper->limit, {{index, 1}}};
    for (const auto [column, coefficient] : row.entries) {
        const Interval bounds = boundsOf(rows.columns[column], past);
        if (bounds.min != bounds.max)
            equation.terms[column] = coefficient;
        else if (!addProduct<Wide>(equation.constant, -Wide{coefficient}, bounds.min))
            return std::nullopt;
    }
    return equation;
}

} // namespace

std::optional<Deduction> refuteEquations(const Rows& rows, Engine& engine, const Past& past,
                                         std::int64_t& work) {
    const auto hasFactor = [](const Row& row) {
        return row.upper && row.lower &&
               std::any_of(row.entries.begin(), row.entries.end(),
                           [](Entry entry) { return magnitude(entry.coefficient) > 1; });
    };
    if (std::none_of(rows.rows.begin(), rows.rows.end(), hasFactor))
        return std::nullopt;
    // By the column that each defines. An equation holds no column of an earlier one.
    std::vector<std::pair<std::size_t, Equation>> pivots;
    for (std::size_t index = 0; index < rows.rows.size() && work > 0; ++index) {
        std::optional<Equation> equation = equationOf(rows, index, engine, past);
        for (auto pivot = pivots.begin(); equation && pivot != pivots.end(); ++pivot) {
            --work;
            if (!equation->terms.contains(pivot->first))
                continue;
            work -= std::ssize(equation->terms) + std::ssize(pivot->second.terms) +
                    std::ssize(pivot->second.multipliers);
            if (!eliminate(*equation, pivot->first, pivot->second))
                equation.reset();
        }
        if (!equation || equation->terms.empty())
            continue;
        Wide divisor = 0;
        for (const auto& [column, coefficient] : equation->terms)
            divisor = commonFactor(divisor, coefficient);
        if (equation->constant % divisor != 0)
            return ExactSum(rows, equation->multipliers, engine, past).refuteByDivisor();
        const auto unit =
            std::find_if(equation->terms.begin(), equation->terms.end(),
                         [&](const auto& term) { return magnitude(term.second) == divisor; });
        if (const std::size_t column = unit != equation->terms.end() ? unit->first : none;
            column != none)
            pivots.emplace_back(column, std::move(*equation));
    }
    return std::nullopt;
}

} // namespace frond::detail
