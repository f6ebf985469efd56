#pragma once

#include <frond/variable.hpp>

#include <concepts>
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

    /// The constant 0.
    LinearExpr() = default;
    LinearExpr(Value constant) : constant_(constant) {}
    LinearExpr(std::floating_point auto) = delete;
    LinearExpr(const IntVar& variable) : terms_{{1, variable}} {}

    /// As written: a variable may occur twice, and a coefficient may be 0.
    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    [[nodiscard]] Value constant() const { return constant_; }

    LinearExpr& operator+=(const LinearExpr& other);
    LinearExpr& operator-=(const LinearExpr& other);
    LinearExpr& operator*=(Value factor);
    LinearExpr& operator*=(std::floating_point auto) = delete;

private:
    friend LinearExpr sum(const std::vector<Value>&, const std::vector<IntVar>&);

    std::vector<Term> terms_;
    Value constant_ = 0;
};

/// The arithmetic of sums. To multiply two variables, see `product`.
LinearExpr operator+(LinearExpr left, const LinearExpr& right);
LinearExpr operator-(LinearExpr left, const LinearExpr& right);
LinearExpr operator-(LinearExpr expr);
LinearExpr operator*(Value factor, LinearExpr expr);
LinearExpr operator*(LinearExpr expr, Value factor);
LinearExpr operator*(std::floating_point auto, LinearExpr) = delete;
LinearExpr operator*(LinearExpr, std::floating_point auto) = delete;

/// The sum of no variables is 0.
LinearExpr sum(const std::vector<IntVar>& variables);
/// A weighted sum. Throws `Error` unless there is one coefficient for each variable.
LinearExpr sum(const std::vector<Value>& coefficients, const std::vector<IntVar>& variables);

/// Writes it with its variables' names.
std::ostream& operator<<(std::ostream& out, const LinearExpr& expr);

} // namespace frond
