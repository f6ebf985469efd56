#pragma once

#include <cstdint>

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

private:
    std::uint64_t state_;
};

} // namespace frond::detail
