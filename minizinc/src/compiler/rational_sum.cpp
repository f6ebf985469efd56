#include "compiler/rational_sum.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace frond::detail::minizinc {
namespace {

RationalSum reduced(RationalSum sum) {
    std::erase_if(sum.terms, [](const auto& term) { return term.second == 0; });
    Value divisor = std::gcd(sum.constant, sum.denominator);
    for (const auto& term : sum.terms)
        divisor = std::gcd(divisor, term.second);
    for (auto& term : sum.terms)
        term.second /= divisor;
    sum.constant /= divisor;
    sum.denominator /= divisor;
    return sum;
}

} // namespace

// Within `maxValue`, the sum of two products fits too.
Value exactProduct(Value a, Value b) {
    Value product = 0;
    if (__builtin_mul_overflow(a, b, &product) || product > maxValue || product < -maxValue)
        throw NotExact();
    return product;
}

Value commonMultiple(Value a, Value b) {
    return exactProduct(a / std::gcd(a, b), b);
}

RationalSum RationalSum::fraction(Value numerator, Value denominator) {
    if (denominator == 0)
        throw NotExact();
    return reduced({{}, denominator < 0 ? -numerator : numerator, std::abs(denominator)});
}

RationalSum RationalSum::of(double number) {
    constexpr double mostDigits = 1e13;
    constexpr double rounding = 1e-13;
    if (!(std::abs(number) <= static_cast<double>(maxValue)))
        throw NotExact();
    // A short decimal that is read as this very number.
    for (Value power = 1; power == 1 || std::abs(number) * static_cast<double>(power) < mostDigits;
         power *= 10) {
        const auto scale = static_cast<double>(power);
        if (std::round(number * scale) / scale == number)
            return fraction(std::llround(number * scale), power);
        if (power > maxValue / 10)
            break;
    }
    // Else the first convergent of its continued fraction that is as near as rounding allows.
    Value numerator = 1;
    Value denominator = 0;
    Value lastNumerator = 0;
    Value lastDenominator = 1;
    for (long double rest = number; std::abs(rest) <= static_cast<long double>(maxValue);) {
        const auto whole = static_cast<Value>(std::floor(rest));
        lastNumerator = std::exchange(numerator, exactProduct(whole, numerator) + lastNumerator);
        lastDenominator =
            std::exchange(denominator, exactProduct(whole, denominator) + lastDenominator);
        if (std::abs(static_cast<double>(numerator) / static_cast<double>(denominator) - number) <=
            rounding * std::max(1.0, std::abs(number)))
            return fraction(numerator, denominator);
        rest = 1 / (rest - static_cast<long double>(whole));
    }
    throw NotExact();
}

RationalSum operator+(const RationalSum& a, const RationalSum& b) {
    RationalSum total{.denominator = commonMultiple(a.denominator, b.denominator)};
    for (const RationalSum* part : {&a, &b}) {
        const Value factor = total.denominator / part->denominator;
        total.constant += exactProduct(part->constant, factor);
        for (const auto& [name, coefficient] : part->terms)
            total.terms[name] += exactProduct(coefficient, factor);
    }
    return reduced(std::move(total));
}

RationalSum operator-(const RationalSum& a, const RationalSum& b) {
    return a + b * RationalSum{.constant = -1};
}

RationalSum operator*(RationalSum sum, const RationalSum& factor) {
    for (auto& term : sum.terms)
        term.second = exactProduct(term.second, factor.constant);
    sum.constant = exactProduct(sum.constant, factor.constant);
    sum.denominator = exactProduct(sum.denominator, factor.denominator);
    return reduced(std::move(sum));
}

} // namespace frond::detail::minizinc
