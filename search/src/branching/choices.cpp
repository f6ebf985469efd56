#include "branching/choices.hpp"

#include <algorithm>
#include <cstdlib>

namespace frond::detail {

namespace {

/// The value with `rank` smaller ones in the domain.
Value valueOfRank(View x, Value rank, const Store& store) {
    for (const Interval part : store.members(x.var())) {
        if (rank <= part.max - part.min)
            return part.min + rank;
        rank -= part.max - part.min + 1;
    }
    return store.max(x);
}

/// The mean of the bounds, rounded down: below the upper bound unless `x` is fixed.
Value midpoint(View x, const Store& store) {
    return store.min(x) + (store.max(x) - store.min(x)) / 2;
}

/// The value nearest to the mean of the bounds; of two, the smaller.
Value middle(View x, const Store& store) {
    const Value twiceMean = store.min(x) + store.max(x);
    Value best = store.min(x);
    for (const Interval part : store.members(x.var())) {
        const Value nearest = std::clamp(midpoint(x, store), part.min, part.max);
        if (std::abs(2 * nearest - twiceMean) < std::abs(2 * best - twiceMean))
            best = nearest;
    }
    return best;
}

} // namespace

std::pair<Value, double> score(VariableChoice choice, View x, std::uint32_t degree,
                               std::uint32_t failures, const Store& store) {
    switch (choice) {
    case VariableChoice::InputOrder:
        break;
    case VariableChoice::FirstFail:
        return {store.size(x), 0};
    case VariableChoice::AntiFirstFail:
        return {-store.size(x), 0};
    case VariableChoice::Smallest:
        return {store.min(x), 0};
    case VariableChoice::Largest:
        return {-store.max(x), 0};
    case VariableChoice::Occurrence:
        return {-Value{degree}, 0};
    case VariableChoice::MostConstrained:
        return {store.size(x), -static_cast<double>(degree)};
    case VariableChoice::MaxRegret:
        return {store.min(x) - store.after(x, store.min(x)), 0};
    case VariableChoice::DomWDeg:
        return {0, static_cast<double>(store.size(x)) / (1.0 + degree + failures)};
    }
    return {};
}

Fact decision(ValueChoice choice, View x, const Store& store, Random& random) {
    const auto median = [&] { return valueOfRank(x, (store.size(x) - 1) / 2, store); };
    const auto anyValue = [&] {
        return valueOfRank(x, static_cast<Value>(random.below(store.size(x))), store);
    };
    switch (choice) {
    case ValueChoice::Min:
        break;
    case ValueChoice::Max:
        return atLeast(x, store.max(x));
    case ValueChoice::Middle:
        return equal(x, middle(x, store));
    case ValueChoice::Median:
        return equal(x, median());
    case ValueChoice::Random:
        return equal(x, anyValue());
    case ValueChoice::Split:
        return atMost(x, midpoint(x, store));
    case ValueChoice::ReverseSplit:
        return atLeast(x, midpoint(x, store) + 1);
    case ValueChoice::RandomSplit:
        return decision(random.below(2) == 0 ? ValueChoice::Split : ValueChoice::ReverseSplit, x,
                        store, random);
    case ValueChoice::FirstInterval: {
        const Value end = store.members(x.var()).front().max;
        return atMost(x, end < store.max(x) ? end : midpoint(x, store));
    }
    case ValueChoice::NotMin:
        return atLeast(x, store.min(x) + 1);
    case ValueChoice::NotMax:
        return atMost(x, store.max(x) - 1);
    case ValueChoice::NotMedian:
        return notEqual(x, median());
    case ValueChoice::NotRandom:
        return notEqual(x, anyValue());
    case ValueChoice::Window:
        if (const std::optional<Fact> bound = windowBound(x, store))
            return *bound;
    }
    return atMost(x, store.min(x));
}

std::optional<Fact> windowBound(View x, const Store& store) {
    // A bound past this comes from the range of values, not from the model.
    constexpr Value practicallyInfinite = maxValue / 2;
    constexpr Value firstWindow = 1024;
    const Value nearest = std::clamp<Value>(0, store.min(x), store.max(x));
    const Value radius = std::max(firstWindow, 2 * std::abs(nearest));
    for (const View side : {-x, x})
        if (store.max(side) >= practicallyInfinite && store.max(side) > radius)
            return atMost(side, radius);
    return {};
}

} // namespace frond::detail
