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

/// The fact that keeps a column within `room` of the value at which its term is least. The room is
/// less than the width of its bounds.
Fact withinRoom(const Column& column, Wide coefficient, Interval bounds, Value room) {
    const View x = View::of(column.var);
    if (column.value)
        return coefficient > 0 ? notEqual(x, *column.value) : equal(x, *column.value);
    return coefficient > 0 ? atMost(x, bounds.min + room) : atLeast(x, bounds.max - room);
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
    std::vector<Wide> totals(rows.columns.size());
    for (const auto& [index, multiplier] : multipliers) {
        const Row& row = rows.rows[index];
        const std::optional<Side>& side = multiplier > 0 ? row.upper : row.lower;
        if (multiplier == 0 || !isInForce(side, engine, past))
            continue;
        multipliers_[index] = multiplier;
        fits = fits && addProduct(limit_, magnitude(multiplier), side->limit);
        for (const auto [column, coefficient] : row.entries)
            fits = fits && addProduct<Wide>(totals[column], multiplier, coefficient);
    }
    for (ColumnId column = 0; column < totals.size(); ++column)
        if (totals[column] != 0)
            terms_.emplace_back(column, totals[column]);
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

std::vector<ExactSum::Pruning> ExactSum::prunings() const {
    std::vector<Pruning> all;
    if (!slack_ || *slack_ < 0)
        return all;
    for (const auto& [column, coefficient] : terms_) {
        const Interval bounds = boundsOf(rows_.columns[column], past_);
        const Wide room = *slack_ / magnitude(coefficient);
        if (room >= bounds.max - bounds.min)
            continue;
        all.push_back(
            {withinRoom(rows_.columns[column], coefficient, bounds, static_cast<Value>(room)),
             column, magnitude(coefficient) * (room + 1) - *slack_ - 1});
    }
    return all;
}

std::vector<Deduction> ExactSum::tighten(std::size_t mostFacts) const {
    const std::vector<Pruning> found = prunings();
    if (found.empty())
        return {};
    // For a premise that holds at the root, the constraints behind it can stand.
    const Past root(engine_.store(), engine_.rootEnd());
    Summation summation = rowsAsParts(false);
    std::vector<std::tuple<Wide, ColumnId, Fact>> gains;
    for (const auto& [column, coefficient] : terms_) {
        const Column& subject = rows_.columns[column];
        const Wide gain = coefficient * (leastValue(coefficient, boundsOf(subject, past_)) -
                                         leastValue(coefficient, boundsOf(subject, root)));
        summation.parts.push_back(
            {.premises = {engine_.store().normal(leastFact(subject, coefficient, root))}});
        if (gain > 0)
            gains.emplace_back(gain, column, premiseOf(column, coefficient));
    }
    std::ranges::sort(gains, {}, [](const auto& each) { return std::get<0>(each); });
    Deduction shared = deduce(std::move(summation));
    std::erase_if(shared.facts, [&](Fact fact) {
        if (!root.isTrue(fact))
            return false;
        if (const EventId event = engine_.store().eventOf(fact); event != none)
            engine_.addRootSupport(event, shared.support);
        return true;
    });

    std::vector<Deduction> deductions;
    for (auto [fact, pruned, spare] : found) {
        if (deductions.size() * (gains.size() + shared.facts.size()) > mostFacts)
            break;
        Deduction& deduction = deductions.emplace_back(Deduction{shared.facts, shared.support});
        deduction.facts.push_back(!fact);
        for (const auto& [gain, column, premise] : gains) {
            if (column != pruned && gain > spare)
                deduction.facts.push_back(premise);
            else if (column != pruned)
                spare -= gain;
        }
        for (const Fact each : deduction.facts)
            engine_.addSupport(engine_.variables().owner(each.var()), deduction.support);
    }
    return deductions;
}

} // namespace frond::detail
