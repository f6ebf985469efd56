#pragma once

#include <frond/value.hpp>

#include <array>
#include <bit>
#include <compare>
#include <cstdint>

namespace frond::detail {

using VarId = std::uint32_t;

/// Stands for "no such thing" in every 32-bit id.
inline constexpr std::uint32_t none = ~std::uint32_t{0};

/// Holds any product of two values, and the sums that a constraint accepts.
__extension__ using Wide = __int128;

/// Cuts a number down to one step outside the range of values, which no domain can tell from it.
constexpr Value saturate(Wide value) {
    return value > maxValue ? maxValue + 1 : value < -maxValue ? -maxValue - 1 : Value(value);
}

/// A variable or its negative. The upper bound of x is the lower bound of -x, so the kernel and
/// most filters have one case where they would have two.
class View {
public:
    /// The constant 0, which is variable 0 of every model.
    constexpr View() = default;
    static constexpr View of(VarId var) { return fromIndex(var * 2); }
    static constexpr View fromIndex(std::uint32_t index) {
        View view;
        view.index_ = index;
        return view;
    }

    [[nodiscard]] constexpr VarId var() const { return index_ / 2; }
    [[nodiscard]] constexpr std::uint32_t index() const { return index_; }
    [[nodiscard]] constexpr bool isNegated() const { return (index_ & 1U) != 0; }
    /// Turns a value of the view into the value of its variable, and back.
    [[nodiscard]] constexpr Value orient(Value value) const { return isNegated() ? -value : value; }
    [[nodiscard]] constexpr Interval orient(Interval range) const {
        return isNegated() ? Interval{-range.max, -range.min} : range;
    }

    constexpr View operator-() const { return fromIndex(index_ ^ 1U); }
    friend constexpr auto operator<=>(View, View) = default;

private:
    std::uint32_t index_ = 0;
};

/// `view >= value`, `var == value` or `var != value`. It is 12 bytes, aligned to 4, because
/// nogoods, watches and events are mostly facts; the lowest bit of the code negates it.
class Fact {
public:
    /// `0 >= 0`.
    constexpr Fact() = default;
    static constexpr Fact always() { return {}; }
    static constexpr Fact never() { return !always(); }

    [[nodiscard]] constexpr bool isBound() const { return code_ < valueFlag; }
    [[nodiscard]] constexpr bool isEqual() const { return !isBound() && (code_ & 1U) == 0; }
    [[nodiscard]] constexpr bool isNotEqual() const { return !isBound() && (code_ & 1U) != 0; }
    [[nodiscard]] constexpr VarId var() const { return (code_ & ~valueFlag) / 2; }
    /// For a bound only.
    [[nodiscard]] constexpr View view() const { return View::fromIndex(code_); }
    [[nodiscard]] constexpr Value value() const { return std::bit_cast<Value>(value_); }

    /// Numbers the pairs of a variable and an operator densely, `formsPerVar` to a variable.
    [[nodiscard]] constexpr std::uint32_t form() const { return std::rotl(code_, 1); }
    static constexpr std::uint32_t formsPerVar = 4;
    [[nodiscard]] constexpr Fact withValue(Value value) const { return {code_, value}; }

    constexpr Fact operator!() const { return {code_ ^ 1U, isBound() ? 1 - value() : value()}; }
    friend constexpr bool operator==(Fact a, Fact b) {
        return a.code_ == b.code_ && a.value() == b.value();
    }
    friend constexpr bool operator<(Fact a, Fact b) {
        return a.code_ != b.code_ ? a.code_ < b.code_ : a.value() < b.value();
    }

    friend constexpr Fact atLeast(View view, Value value);
    friend constexpr Fact equal(View view, Value value);

private:
    using Halves = std::array<std::uint32_t, 2>;
    static constexpr std::uint32_t valueFlag = 1U << 31;

    constexpr Fact(std::uint32_t code, Value value)
        : value_(std::bit_cast<Halves>(value)), code_(code) {}

    Halves value_{};
    std::uint32_t code_ = 0;
};

constexpr Fact atLeast(View view, Value value) {
    return {view.index(), value};
}
constexpr Fact atMost(View view, Value value) {
    return atLeast(-view, -value);
}
constexpr Fact equal(View view, Value value) {
    return {Fact::valueFlag | view.var() * 2, view.orient(value)};
}
constexpr Fact notEqual(View view, Value value) {
    return !equal(view, value);
}

} // namespace frond::detail
