#pragma once

#include "store/fact.hpp"

namespace frond::detail {

/// An exact decimal, in units of 10^-18: enough for the product of two with nine places.
using Amount = Wide;
inline constexpr Amount wholeAmount = 1'000'000'000'000'000'000;

/// The decimal that a user wrote. Throws `Error`, which calls it `what`, unless it lies within
/// 0..2^53 and has at most nine places; digits past the fifteenth are taken for rounding noise.
Amount exactly(double number, const char* what);
/// Likewise within 0..1.
Amount exactFraction(double number, const char* what);
double toDouble(Amount amount);

/// These throw `Error` on overflow. Both factors have at most nine places.
Amount product(Amount a, Amount b);
Amount total(Amount a, Amount b);

} // namespace frond::detail
