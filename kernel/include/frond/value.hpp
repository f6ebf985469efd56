#pragma once

#include <cstdint>
#include <iosfwd>
#include <vector>

namespace frond {

/// The value of a variable, or a constant of a constraint.
using Value = std::int64_t;

/// Every variable's domain lies within `-maxValue..maxValue`.
inline constexpr Value maxValue = Value{1} << 60;

/// The values `min..max`, both included. It is empty if `min > max`.
struct Interval {
    Value min = 0;
    Value max = 0;

    friend bool operator==(const Interval&, const Interval&) = default;
};

/// Writes a set of values, such as a domain, as `1..4, 7, 9, 10`.
std::ostream& operator<<(std::ostream& out, const std::vector<Interval>& values);

} // namespace frond
