#pragma once

#include <frond/constraint.hpp>
#include <frond/variable.hpp>

#include <concepts>
#include <memory>
#include <vector>

namespace frond {

/// A sum such as `2 * x - y + 1`. Arithmetic that takes a coefficient or the constant out of
/// 64 bits throws `Error`. A floating-point number does not compile, since it would be cut.
class LinearExpr {
public:
    /// `coefficient * variable`.
    struct Term {
        Value coefficient = 0;
        IntVar variable;
    };

    /// `coefficient * howMany(*constraints)`.
    struct Tally {
        Value coefficient = 0;
        std::shared_ptr<const std::vector<Constraint>> constraints;
    };

    /// The constant 0.
    LinearExpr() = default;
    LinearExpr(Value constant) : constant_(constant) {}
    template <detail::WideWhole Number>
    LinearExpr(Number constant) : constant_(detail::exactly(constant)) {}
    LinearExpr(std::floating_point auto) = delete;
    LinearExpr(const IntVar& variable) : terms_{{1, variable}} {}

    /// As written: a variable may occur twice, and a coefficient may be 0.
    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    [[nodiscard]] const std::vector<Tally>& tallies() const { return tallies_; }
    [[nodiscard]] Value constant() const { return constant_; }

    LinearExpr& operator+=(const LinearExpr& other);
    LinearExpr& operator-=(const LinearExpr& other);
    LinearExpr& operator*=(Value factor);
    template <detail::WideWhole Factor>
    LinearExpr& operator*=(Factor factor) {
        return *this *= detail::exactly(factor);
    }
    LinearExpr& operator*=(std::floating_point auto) = delete;

private:
    friend LinearExpr sum(const std::vector<Value>&, const std::vector<IntVar>&);
    friend LinearExpr howMany(std::vector<Constraint>);

    std::vector<Term> terms_;
    std::vector<Tally> tallies_;
    Value constant_ = 0;
};

/// The arithmetic of sums. To multiply two variables, see `product`.
LinearExpr operator+(LinearExpr left, const LinearExpr& right);
LinearExpr operator-(LinearExpr left, const LinearExpr& right);
LinearExpr operator-(LinearExpr expr);
LinearExpr operator*(Value factor, LinearExpr expr);
LinearExpr operator*(LinearExpr expr, Value factor);
template <detail::WideWhole Factor>
LinearExpr operator*(Factor factor, LinearExpr expr) {
    return detail::exactly(factor) * std::move(expr);
}
template <detail::WideWhole Factor>
LinearExpr operator*(LinearExpr expr, Factor factor) {
    return detail::exactly(factor) * std::move(expr);
}
LinearExpr operator*(std::floating_point auto, LinearExpr) = delete;
LinearExpr operator*(LinearExpr, std::floating_point auto) = delete;

/// The sum of no variables is 0.
LinearExpr sum(const std::vector<IntVar>& variables);
/// The same for any range of variables or of sums.
template <detail::RangeOf<LinearExpr> Parts>
requires(!std::is_arithmetic_v<std::remove_cvref_t<detail::ItemOf<Parts>>>) LinearExpr
    sum(Parts&& parts) {
    LinearExpr total;
    for (auto&& part : parts)
        total += part;
    return total;
}
/// A weighted sum. Throws `Error` unless there is one coefficient for each variable.
LinearExpr sum(const std::vector<Value>& coefficients, const std::vector<IntVar>& variables);
template <detail::RangeOf<Value> Coefficients = std::vector<Value>,
          detail::RangeOf<IntVar> Variables = std::vector<IntVar>>
LinearExpr sum(Coefficients&& coefficients, Variables&& variables) {
    const std::vector<Value> numbers = detail::listOf<Value>(coefficients);
    const std::vector<IntVar> list = detail::listOf<IntVar>(variables);
    return sum(numbers, list);
}
/// The number of the constraints that hold. Each needs a negation, or posting throws `Error`.
LinearExpr howMany(std::vector<Constraint> constraints);
template <detail::RangeOf<Constraint> Constraints = std::vector<Constraint>>
LinearExpr howMany(Constraints&& constraints) {
    return howMany(detail::listOf<Constraint>(constraints));
}

/// Writes it with its variables' names.
std::ostream& operator<<(std::ostream& out, const LinearExpr& expr);

} // namespace frond
