#pragma once

// Random binary constraints. Only raw draws are used: distributions differ between libraries.

#include <frond/frond.hpp>

#include <cmath>
#include <random>
#include <utility>
#include <vector>

namespace frond::bench {

using Random = std::mt19937_64;
using Pair = std::pair<std::size_t, std::size_t>;

/// Keeps a random `share` of the items.
template <class Item>
std::vector<Item> sample(std::vector<Item> items, double share, Random& random) {
    const auto count =
        static_cast<std::size_t>(std::lround(share * static_cast<double>(items.size())));
    for (std::size_t i = 0; i < count; ++i)
        std::swap(items[i], items[i + random() % (items.size() - i)]);
    items.resize(count);
    return items;
}

/// All pairs of different numbers below `count`.
inline std::vector<Pair> pairsBelow(std::size_t count) {
    std::vector<Pair> pairs;
    for (std::size_t a = 0; a < count; ++a)
        for (std::size_t b = 0; b < a; ++b)
            pairs.emplace_back(a, b);
    return pairs;
}

/// A random `share` of the pairs of values of two domains that start at 0.
inline std::vector<std::vector<Value>> randomRows(Value firstSize, Value secondSize, double share,
                                                  Random& random) {
    std::vector<std::vector<Value>> rows;
    for (Value a = 0; a < firstSize; ++a)
        for (Value b = 0; b < secondSize; ++b)
            rows.push_back({a, b});
    return sample(std::move(rows), share, random);
}

struct NamedStrategy {
    const char* name;
    Strategy strategy;
};

} // namespace frond::bench
