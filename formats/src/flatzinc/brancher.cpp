#include "flatzinc/brancher.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace frond::detail::flatzinc {
namespace {

/// A bound past this comes from the range of values, not from the model.
constexpr Value practicallyInfinite = maxValue / 2;
constexpr Value firstWindow = 1024;

/// A bound that `x` needs to lie in its window, if there is one.
std::optional<Condition> windowBound(const IntVar& x) {
    const Value nearest = std::clamp<Value>(0, x.min(), x.max());
    const Value radius = std::max(firstWindow, 2 * std::abs(nearest));
    if (x.min() <= -practicallyInfinite && x.min() < -radius)
        return Condition{x, Relation::AtLeast, -radius};
    if (x.max() >= practicallyInfinite && x.max() > radius)
        return Condition{x, Relation::AtMost, radius};
    return {};
}

/// Once true, it stays so while the domain shrinks.
bool isSettled(const Phase& phase, std::size_t candidate) {
    const IntVar& x = phase.candidates[candidate].variable;
    return phase.valueChoice == ValueChoice::Window ? !windowBound(x) : x.isFixed();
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

/// The candidate at `first` is not settled, and those before it are. The other settled ones join
/// them, and `first` moves on, so that deeper decisions need not look at them.
std::size_t select(Phase& phase, std::size_t& first) {
    if (phase.variableChoice == VariableChoice::InputOrder)
        return first;
    std::vector<Phase::Candidate>& candidates = phase.candidates;
    const auto rankOf = [&](std::size_t i) {
        return std::pair(score(candidates[i], phase.variableChoice), candidates[i].position);
    };
    std::size_t best = first;
    auto bestRank = rankOf(first);
    for (std::size_t i = first + 1; i < candidates.size(); ++i) {
        if (isSettled(phase, i)) {
            std::swap(candidates[i], candidates[first]);
            best = best == first++ ? i : best;
        } else if (const auto rank = rankOf(i); rank < bestRank) {
            best = i;
            bestRank = rank;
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

Brancher::Brancher(DepthGauge depth, std::vector<Phase> phases, const SolveOptions& options)
    : depth_(std::move(depth)), retractsNewestFirst_(options.strategy == Strategy::Learning ||
                                                     options.strategy == Strategy::Backtracking ||
                                                     options.strategy == Strategy::Cbj),
      phases_(std::move(phases)), random_(options.seed) {
    for (Phase& phase : phases_)
        for (std::uint32_t i = 0; i < phase.candidates.size(); ++i)
            phase.candidates[i].position = i;
}

std::optional<Constraint> Brancher::operator()() {
    weighLastDecision();
    const std::uint32_t level = depth_();
    Place place = firstOpen(level);
    const bool isOpen = place.phase < phases_.size();
    const std::size_t chosen = isOpen ? select(phases_[place.phase], place.candidate) : 0;
    if (retractsNewestFirst_)
        marks_.push_back({level, place});
    if (!isOpen)
        return {};
    const Phase& phase = phases_[place.phase];
    last_ = {{place.phase, chosen}, decide(phase.candidates[chosen].variable, phase.valueChoice)};
    return Constraint(last_->condition);
}

Brancher::Place Brancher::firstOpen(std::uint32_t level) {
    while (!marks_.empty() && marks_.back().level >= level)
        marks_.pop_back();
    Place place = marks_.empty() ? Place{} : marks_.back().place;
    while (place.phase < phases_.size()) {
        const Phase& phase = phases_[place.phase];
        if (place.candidate == phase.candidates.size())
            place = {place.phase + 1, 0};
        else if (isSettled(phase, place.candidate))
            ++place.candidate;
        else
            break;
    }
    return place;
}

/// A callback does not see which constraint failed, so the variable decided last takes the blame.
void Brancher::weighLastDecision() {
    if (last_ && !holds(last_->condition))
        ++phases_[last_->place.phase].candidates[last_->place.candidate].failures;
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
    case ValueChoice::Window:
        if (const std::optional<Condition> bound = windowBound(x))
            return *bound;
    }
    return {x, Relation::AtMost, x.min()};
}

Value Brancher::randomValue(const IntVar& x) {
    return valueOfRank(x, static_cast<Value>(random_() % static_cast<std::uint64_t>(x.size())));
}

} // namespace frond::detail::flatzinc
