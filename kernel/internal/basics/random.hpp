#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace frond::detail {

/// SplitMix64 (Steele, Lea and Flood 2014). The standard distributions differ between libraries,
/// and a seed must give the same run everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
    /// From `0..count - 1`.
    std::uint64_t below(std::uint64_t count) { return next() % count; }
    /// From 0 up to, but not, 1.
    double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    template <class Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t left = items.size(); left > 1; --left)
            std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::uint64_t state_;
};

} // namespace frond::detail
