#include "flatzinc/brancher.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace frond::detail::flatzinc {
namespace {

/// A bound past this comes from the range of values, not from the model.
constexpr Value practicallyInfinite = maxValue / 2;
constexpr Value firstWindow = 1024;

bool isBounded(const IntVar& x) {
    return x.min() > -practicallyInfinite && x.max() < practicallyInfinite;
}

/// The value with `rank` smaller ones in the domain.
Value valueOfRank(const IntVar& x, Value rank) {
    for (const Interval part : x.domain()) {
        if (rank <= part.max - part.min)
            return part.min + rank;
        rank -= part.max - part.min + 1;
    }
    return x.max();
}

Value median(const IntVar& x) {
    return valueOfRank(x, (x.size() - 1) / 2);
}

/// The mean of the bounds, rounded down: below the upper bound unless `x` is fixed.
Value midpoint(const IntVar& x) {
    return x.min() + (x.max() - x.min()) / 2;
}

/// The value nearest to the mean of the bounds; of two, the smaller.
Value middle(const IntVar& x) {
    const Value twiceMean = x.min() + x.max();
    Value best = x.min();
    for (const Interval part : x.domain()) {
        const Value nearest = std::clamp(midpoint(x), part.min, part.max);
        if (std::abs(2 * nearest - twiceMean) < std::abs(2 * best - twiceMean))
            best = nearest;
    }
    return best;
}

/// The candidate with the least score is chosen; the second number breaks ties.
std::pair<Value, double> score(const Phase::Candidate& candidate, VariableChoice choice) {
    const IntVar& x = candidate.variable;
    const auto degree = static_cast<double>(candidate.degree);
    switch (choice) {
    case VariableChoice::InputOrder:
        break;
    case VariableChoice::FirstFail:
        return {x.size(), 0};
    case VariableChoice::AntiFirstFail:
        return {-x.size(), 0};
    case VariableChoice::Smallest:
        return {x.min(), 0};
    case VariableChoice::Largest:
        return {-x.max(), 0};
    case VariableChoice::Occurrence:
        return {0, -degree};
    case VariableChoice::MostConstrained:
        return {x.size(), -degree};
    case VariableChoice::MaxRegret:
        return {x.contains(x.min() + 1) ? -1 : x.min() - valueOfRank(x, 1), 0};
    case VariableChoice::DomWDeg:
        return {0, static_cast<double>(x.size()) / (1 + degree + candidate.failures)};
    }
    return {};
}

std::optional<std::size_t> select(const Phase& phase) {
    std::optional<std::size_t> best;
    std::pair<Value, double> bestScore;
    for (std::size_t i = 0; i < phase.candidates.size(); ++i) {
        if (phase.candidates[i].variable.isFixed())
            continue;
        if (phase.variableChoice == VariableChoice::InputOrder)
            return i;
        const auto candidateScore = score(phase.candidates[i], phase.variableChoice);
        if (!best || candidateScore < bestScore) {
            best = i;
            bestScore = candidateScore;
        }
    }
    return best;
}

bool holds(const Condition& condition) {
    const auto& [x, relation, value] = condition;
    switch (relation) {
    case Relation::Equal:
        return x.isFixed() && x.min() == value;
    case Relation::NotEqual:
        return !x.contains(value);
    case Relation::AtLeast:
        return x.min() >= value;
    case Relation::AtMost:
        break;
    }
    return x.max() <= value;
}

} // namespace

std::optional<Constraint> Brancher::operator()() {
    weighLastDecision();
    if (const std::optional<Condition> window = confine())
        return Constraint(*window);
    for (std::size_t i = 0; i < phases_.size(); ++i) {
        const Phase& phase = phases_[i];
        if (const std::optional<std::size_t> chosen = select(phase)) {
            last_ = {i, *chosen, decide(phase.candidates[*chosen].variable, phase.valueChoice)};
            return Constraint(last_->condition);
        }
    }
    return {};
}

std::optional<Condition> Brancher::confine() {
    if (!std::exchange(started_, true))
        std::erase_if(unbounded_, isBounded);
    for (const IntVar& x : unbounded_) {
        const Value nearest = std::clamp<Value>(0, x.min(), x.max());
        const Value radius = std::max(firstWindow, 2 * std::abs(nearest));
        if (x.min() <= -practicallyInfinite && x.min() < -radius)
            return Condition{x, Relation::AtLeast, -radius};
        if (x.max() >= practicallyInfinite && x.max() > radius)
            return Condition{x, Relation::AtMost, radius};
    }
    return {};
}

/// A callback does not see which constraint failed, so the variable decided last takes the blame.
void Brancher::weighLastDecision() {
    if (last_ && !holds(last_->condition))
        ++phases_[last_->phase].candidates[last_->candidate].failures;
    last_.reset();
}

Condition Brancher::decide(const IntVar& x, ValueChoice choice) {
    switch (choice) {
    case ValueChoice::Min:
        break;
    case ValueChoice::Max:
        return {x, Relation::AtLeast, x.max()};
    case ValueChoice::Middle:
        return {x, Relation::Equal, middle(x)};
    case ValueChoice::Median:
        return {x, Relation::Equal, median(x)};
    case ValueChoice::Random:
        return {x, Relation::Equal, randomValue(x)};
    case ValueChoice::Split:
        return {x, Relation::AtMost, midpoint(x)};
    case ValueChoice::ReverseSplit:
        return {x, Relation::AtLeast, midpoint(x) + 1};
    case ValueChoice::RandomSplit:
        return decide(x, random_() % 2 == 0 ? ValueChoice::Split : ValueChoice::ReverseSplit);
    case ValueChoice::FirstInterval: {
        const Value end = x.domain().front().max;
        return {x, Relation::AtMost, end < x.max() ? end : midpoint(x)};
    }
    case ValueChoice::NotMin:
        return {x, Relation::AtLeast, x.min() + 1};
    case ValueChoice::NotMax:
        return {x, Relation::AtMost, x.max() - 1};
    case ValueChoice::NotMedian:
        return {x, Relation::NotEqual, median(x)};
    case ValueChoice::NotRandom:
        return {x, Relation::NotEqual, randomValue(x)};
    }
    return {x, Relation::AtMost, x.min()};
}

Value Brancher::randomValue(const IntVar& x) {
    return valueOfRank(x, static_cast<Value>(random_() % static_cast<std::uint64_t>(x.size())));
}

} // namespace frond::detail::flatzinc
