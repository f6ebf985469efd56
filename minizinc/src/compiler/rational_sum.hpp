#pragma once

#include <frond/value.hpp>

#include <map>
#include <string>

namespace frond::detail::minizinc {

/// Thrown where exact arithmetic in 64 bits cannot go on.
struct NotExact {};

/// A sum of named integers over a positive denominator, in lowest terms. All throw `NotExact`.
struct RationalSum {
    /// The fraction that a decimal number stands for, given that the compiler may have rounded it.
    static RationalSum of(double number);
    static RationalSum fraction(Value numerator, Value denominator);

    [[nodiscard]] bool isConstant() const { return terms.empty(); }
    /// Of a constant.
    [[nodiscard]] RationalSum inverse() const { return fraction(denominator, constant); }

    std::map<std::string, Value> terms{};
    Value constant = 0;
    Value denominator = 1;
};

RationalSum operator+(const RationalSum& a, const RationalSum& b);
RationalSum operator-(const RationalSum& a, const RationalSum& b);
/// `factor` must be a constant.
RationalSum operator*(RationalSum sum, const RationalSum& factor);

Value exactProduct(Value a, Value b);
Value commonMultiple(Value a, Value b);

} // namespace frond::detail::minizinc
