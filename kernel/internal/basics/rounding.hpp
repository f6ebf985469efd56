#pragma once

#include <utility>

namespace frond::detail {

/// The quotient rounded down. `divisor` is not 0.
template <class Number>
constexpr Number floorDiv(Number dividend, Number divisor) {
    const Number quotient = dividend / divisor;
    return dividend % divisor != 0 && (dividend < 0) != (divisor < 0) ? quotient - 1 : quotient;
}

template <class Number>
constexpr Number ceilDiv(Number dividend, Number divisor) {
    return -floorDiv(-dividend, divisor);
}

template <class Number>
constexpr Number magnitude(Number number) {
    return number < 0 ? -number : number;
}

/// Adds `a * b` to `total`, unless that or the product is beyond 2^125.
template <class Number>
[[nodiscard]] constexpr bool addProduct(Number& total, Number a, Number b) {
    constexpr Number most = Number{1} << 125;
    constexpr Number safe = Number{1} << 62;
    if ((magnitude(a) > safe || magnitude(b) > safe) && b != 0 &&
        magnitude(a) > most / magnitude(b))
        return false;
    total += a * b;
    return magnitude(total) <= most;
}

/// `std::gcd` does not take 128 bits.
template <class Number>
constexpr Number commonFactor(Number a, Number b) {
    while (b != 0)
        a = std::exchange(b, a % b);
    return magnitude(a);
}

} // namespace frond::detail
