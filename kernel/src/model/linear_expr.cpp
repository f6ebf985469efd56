#include "propagation/definition.hpp"

#include <frond/error.hpp>
#include <frond/linear_expr.hpp>

#include <ostream>

namespace frond {

namespace {

void refuseOverflow(bool overflowed) {
    if (overflowed)
        throw Error("a coefficient or constant of a sum does not fit in 64 bits");
}

Value times(Value a, Value b) {
    Value product = 0;
    refuseOverflow(__builtin_mul_overflow(a, b, &product));
    return product;
}

/// Writes the sign that joins a summand to what precedes it, and returns its magnitude.
std::uint64_t writeSign(std::ostream& out, Value summand, bool first) {
    const auto bits = static_cast<std::uint64_t>(summand);
    if (summand < 0) {
        out << (first ? "-" : " - ");
        return 0 - bits;
    }
    out << (first ? "" : " + ");
    return bits;
}

} // namespace

LinearExpr& LinearExpr::operator+=(const LinearExpr& other) {
    if (&other == this)
        return *this *= 2;
    Value constant = 0;
    refuseOverflow(__builtin_add_overflow(constant_, other.constant_, &constant));
    terms_.insert(terms_.end(), other.terms_.begin(), other.terms_.end());
    tallies_.insert(tallies_.end(), other.tallies_.begin(), other.tallies_.end());
    constant_ = constant;
    return *this;
}

LinearExpr& LinearExpr::operator-=(const LinearExpr& other) {
    return *this += -other;
}

LinearExpr& LinearExpr::operator*=(Value factor) {
    for (const Term& term : terms_)
        times(term.coefficient, factor); // Throws before anything has changed.
    for (const Tally& tally : tallies_)
        times(tally.coefficient, factor);
    constant_ = times(constant_, factor);
    for (Tally& tally : tallies_)
        tally.coefficient *= factor;
    for (Term& term : terms_)
        term.coefficient *= factor;
    return *this;
}

LinearExpr operator+(LinearExpr left, const LinearExpr& right) {
    left += right;
    return left;
}

LinearExpr operator-(LinearExpr left, const LinearExpr& right) {
    left -= right;
    return left;
}

LinearExpr operator-(LinearExpr expr) {
    return -1 * std::move(expr);
}

LinearExpr operator*(Value factor, LinearExpr expr) {
    expr *= factor;
    return expr;
}

LinearExpr operator*(LinearExpr expr, Value factor) {
    return factor * std::move(expr);
}

LinearExpr sum(const std::vector<IntVar>& variables) {
    return sum(std::vector<Value>(variables.size(), 1), variables);
}

LinearExpr sum(const std::vector<Value>& coefficients, const std::vector<IntVar>& variables) {
    if (coefficients.size() != variables.size())
        throw Error("sum needs one coefficient for each variable");
    LinearExpr total;
    total.terms_.reserve(variables.size());
    for (std::size_t i = 0; i < variables.size(); ++i)
        total.terms_.push_back({coefficients[i], variables[i]});
    return total;
}

LinearExpr howMany(std::vector<Constraint> constraints) {
    LinearExpr total;
    total.tallies_.push_back(
        {1, std::make_shared<std::vector<Constraint>>(std::move(constraints))});
    return total;
}

std::ostream& operator<<(std::ostream& out, const LinearExpr& expr) {
    constexpr std::size_t termsShown = 12;
    std::size_t written = 0;
    // Returns whether the summand itself is to be shown.
    const auto begin = [&](Value coefficient) {
        if (written++ >= termsShown) {
            out << (written == termsShown + 1 ? " + ..." : "");
            return false;
        }
        if (const auto magnitude = writeSign(out, coefficient, written == 1); magnitude != 1)
            out << magnitude << " * ";
        return true;
    };
    for (const auto& [coefficient, constraints] : expr.tallies())
        if (begin(coefficient))
            detail::printList(out << "howMany(", *constraints) << ')';
    for (const auto& [coefficient, variable] : expr.terms())
        if (begin(coefficient))
            out << variable.name();
    if (expr.constant() != 0 || written == 0) {
        const auto magnitude = writeSign(out, expr.constant(), written == 0);
        out << magnitude;
    }
    return out;
}

} // namespace frond
