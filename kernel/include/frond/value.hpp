#pragma once

#include <cstdint>

namespace frond {

using Value = std::int64_t;

/// Every variable's domain lies within `-maxValue..maxValue`.
inline constexpr Value maxValue = Value{1} << 60;

/// The values `min..max`, both included.
struct Interval {
    Value min = 0;
    Value max = 0;

    friend bool operator==(const Interval&, const Interval&) = default;
};

} // namespace frond
