#pragma once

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

} // namespace frond::detail
