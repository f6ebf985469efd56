#include "relaxation/exact_sum.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace frond::detail {

namespace {

/// The least denominator of a fraction that is very near to `number`, by continued fractions; or 0.
Value denominatorOf(double number, Value largest) {
    constexpr double tolerance = 1e-7;
    Value earlier = 0;
    Value denominator = 1;
    for (double rest = number; denominator <= largest;) {
        const double scaled = number * static_cast<double>(denominator);
        if (std::abs(scaled - std::round(scaled)) <= tolerance * std::max(1.0, scaled))
            return denominator;
        rest = 1 / (rest - std::floor(rest));
        if (!(rest < static_cast<double>(largest)))
            break;
        earlier = std::exchange(denominator, static_cast<Value>(rest) * denominator + earlier);
    }
    return 0;
}

} // namespace

Interval boundsOf(const Column& column, const Past& past) {
    const View x = View::of(column.var);
    if (!column.value)
        return {past.min(x), past.max(x)};
    const bool isOnly = past.min(x) == *column.value && past.max(x) == *column.value;
    return {isOnly ? 1 : 0, past.contains(x, *column.value) ? 1 : 0};
}

Fact leastFact(const Column& column, Wide coefficient, const Past& past) {
    const View x = View::of(column.var);
    const Value least = leastValue(coefficient, boundsOf(column, past));
    if (!column.value)
        return coefficient > 0 ? atLeast(x, least) : atMost(x, least);
    if (least == (coefficient > 0 ? 0 : 1))
        return Fact::always();
    return least == 1 ? equal(x, *column.value) : notEqual(x, *column.value);
}

bool isInForce(const std::optional<Side>& side, const Engine& engine, const Past& past) {
    return side && std::all_of(side->grounds.begin(), side->grounds.end(), [&](Ground ground) {
               return engine.postings().isPosted(ground.owner) && past.isTrue(ground.guard);
           });
}

Multipliers wholeMultipliers(const std::vector<std::pair<std::size_t, double>>& weights) {
    constexpr Value largestDenominator = 100'000;
    constexpr double finest = 0x1p40;
    double smallest = INFINITY;
    double largest = 0;
    for (const auto& [row, weight] : weights) {
        smallest = std::min(smallest, std::abs(weight));
        largest = std::max(largest, std::abs(weight));
    }
    Value common = largest / smallest < finest ? 1 : 0;
    for (const auto& [row, weight] : weights)
        if (common != 0)
            common *= denominatorOf(std::abs(weight) / smallest * static_cast<double>(common),
                                    largestDenominator / common);
    const double scale = common != 0 ? static_cast<double>(common) / smallest : finest / largest;
    Multipliers multipliers;
    for (const auto& [row, weight] : weights)
        if (const Value whole = std::llround(weight * scale); whole != 0)
            multipliers[row] = whole;
    return multipliers;
}

ExactSum::ExactSum(const Rows& rows, const Multipliers& multipliers, Engine& engine, Past past)
    : rows_(rows), engine_(engine), past_(past) {
    bool fits = true;
    for (const auto& [index, multiplier] : multipliers) {
        const Row& row = rows.rows[index];
        const std::optional<Side>& side = multiplier > 0 ? row.upper : row.lower;
        if (multiplier == 0 || !isInForce(side, engine, past))
            continue;
        multipliers_[index] = multiplier;
        fits = fits && addProduct(limit_, magnitude(multiplier), side->limit);
        for (const auto [column, coefficient] : row.entries)
            fits = fits && addProduct<Wide>(terms_[column], multiplier, coefficient);
    }
    std::erase_if(terms_, [](const auto& term) { return term.second == 0; });
    Wide slack = limit_;
    for (const auto& [column, coefficient] : terms_)
        fits = fits && magnitude(coefficient) <= INT64_MAX &&
               addProduct<Wide>(slack, -coefficient,
                                leastValue(coefficient, boundsOf(rows.columns[column], past)));
    if (fits)
        slack_ = slack;
}

Fact ExactSum::premiseOf(ColumnId column, Wide coefficient) const {
    return engine_.store().normal(leastFact(rows_.columns[column], coefficient, past_));
}

Summation ExactSum::rowsAsParts(bool withBothSides) const {
    Summation summation;
    for (const auto& [index, multiplier] : multipliers_) {
        for (const bool isUpper : {true, false}) {
            const Row& row = rows_.rows[index];
            if (!withBothSides && isUpper != (multiplier > 0))
                continue;
            const Side& side = (isUpper ? row.upper : row.lower).value();
            Summation::Part& part = summation.parts.emplace_back(side.shown);
            part.total = 0;
            std::ignore = addProduct(part.total, magnitude(multiplier), side.shown.total);
            for (const auto [owner, guard] : side.grounds) {
                part.owners.push_back(owner);
                part.premises.push_back(guard);
            }
        }
    }
    return summation;
}

Deduction ExactSum::deduce(Summation summation) const {
    Deduction deduction;
    for (const Summation::Part& part : summation.parts) {
        for (const Owner owner : part.owners)
            engine_.addSupport(owner, deduction.support);
        deduction.facts.insert(deduction.facts.end(), part.premises.begin(), part.premises.end());
    }
    Facts& facts = deduction.facts;
    std::sort(facts.begin(), facts.end());
    facts.erase(std::unique(facts.begin(), facts.end()), facts.end());
    std::erase(facts, Fact::always());
    // A nogood must go when a hidden variable that it names does.
    for (const Fact fact : facts)
        engine_.addSupport(engine_.variables().owner(fact.var()), deduction.support);
    deduction.summation = std::make_shared<Summation>(std::move(summation));
    return deduction;
}

std::optional<Deduction> ExactSum::refute(std::optional<Addend> limit) const {
    if (!slack_ || *slack_ >= 0)
        return std::nullopt;
    Summation summation = rowsAsParts(false);
    summation.missing = -*slack_;
    if (limit && limit->isRow)
        summation.parts.at(std::distance(multipliers_.begin(), multipliers_.find(limit->index)))
            .isLimit = true;
    const Past declared(engine_.store(), 0);
    for (const auto& [column, coefficient] : terms_) {
        const Value least = leastValue(coefficient, boundsOf(rows_.columns[column], past_));
        const Wide gain =
            coefficient *
            (least - leastValue(coefficient, boundsOf(rows_.columns[column], declared)));
        // A bound that the shortage can do without is left out.
        if (gain < summation.missing)
            summation.missing -= gain;
        else
            summation.parts.push_back({.total = -coefficient * least,
                                       .premises = {premiseOf(column, coefficient)},
                                       .isLimit = limit == Addend{false, column, coefficient}});
    }
    return deduce(std::move(summation));
}

std::vector<ExactSum::Addend> ExactSum::addends() const {
    std::vector<Addend> all;
    for (const auto& [index, multiplier] : multipliers_)
        all.push_back({true, index, multiplier});
    for (const auto& [column, coefficient] : terms_)
        all.push_back({false, column, coefficient});
    return all;
}

std::optional<Deduction> ExactSum::refuteByDivisor() const {
    if (!slack_)
        return std::nullopt;
    Summation summation = rowsAsParts(true);
    Wide divisor = 0;
    Wide rest = limit_;
    for (const auto& [column, coefficient] : terms_)
        if (const Interval bounds = boundsOf(rows_.columns[column], past_);
            bounds.min != bounds.max)
            divisor = commonFactor(divisor, coefficient);
    for (const auto& [column, coefficient] : terms_) {
        if (divisor != 0 && coefficient % divisor == 0)
            continue;
        if (!addProduct<Wide>(rest, -coefficient, boundsOf(rows_.columns[column], past_).min))
            return std::nullopt;
        summation.parts.push_back({.premises = {premiseOf(column, 1), premiseOf(column, -1)}});
    }
    if (divisor == 0 || rest % divisor == 0)
        return std::nullopt;
    summation.divisor = divisor;
    return deduce(std::move(summation));
}

std::vector<Deduction> ExactSum::tighten() const {
    if (!slack_ || *slack_ < 0)
        return {};
    const Store& store = engine_.store();
    Facts conclusions;
    Summation summation = rowsAsParts(false);
    for (const auto& [column, coefficient] : terms_) {
        summation.parts.push_back({.premises = {premiseOf(column, coefficient)}});
        const auto [var, value] = rows_.columns[column];
        const Interval bounds = boundsOf(rows_.columns[column], past_);
        const Wide room = *slack_ / magnitude(coefficient);
        if (room >= bounds.max - bounds.min)
            continue;
        const View x = View::of(var);
        if (value)
            conclusions.push_back(coefficient > 0 ? notEqual(x, *value) : equal(x, *value));
        else
            conclusions.push_back(coefficient > 0
                                      ? atMost(x, bounds.min + static_cast<Value>(room))
                                      : atLeast(x, bounds.max - static_cast<Value>(room)));
    }
    if (conclusions.empty())
        return {};
    // All premises hold at the root, so the constraints behind them can stand for them.
    Deduction all = deduce(std::move(summation));
    for (const Fact fact : all.facts)
        if (const EventId event = store.eventOf(fact); event != none)
            engine_.addRootSupport(event, all.support);
    std::vector<Deduction> deductions;
    for (const Fact fact : conclusions) {
        deductions.push_back({{!fact}, all.support});
        engine_.addSupport(engine_.variables().owner(fact.var()), deductions.back().support);
    }
    return deductions;
}

} // namespace frond::detail
