#include "arithmetic/maximum.hpp"
#include "arithmetic/operation_filters.hpp"
#include "linear/sum.hpp"
#include "print_call.hpp"
#include "rounding.hpp"

#include <frond/arithmetic.hpp>

namespace frond {

using namespace detail;

namespace {

bool isWideByConstant(const Builder& builder, View x, View y) {
    constexpr Value wide = Value{1} << 16;
    return builder.declaredMax(x) - builder.declaredMin(x) > wide &&
           builder.declaredMin(y) == builder.declaredMax(y) && builder.declaredMin(y) != 0;
}

/// `x == y * quotient + rest`. Bounds that creep through a sum can be added up, unlike those of a
/// filter for division.
void addDivisionAsSum(Builder& builder, Operation operation, const Operands& operands, Fact guard) {
    const auto [x, y, result] = operands;
    const Value divisor = builder.declaredMin(y);
    const Value largestRest = magnitude(divisor) - 1;
    const Value largestQuotient =
        std::max(-builder.declaredMin(x), builder.declaredMax(x)) / magnitude(divisor);
    const bool givesRest = operation == Operation::Remainder;
    const View quotient = givesRest ? builder.newVar(-largestQuotient, largestQuotient) : result;
    const View rest = givesRest ? result : builder.newVar(-largestRest, largestRest);
    builder.decideLast(givesRest ? quotient : rest);
    addEqual(builder, makeSum({{x, -1}, {quotient, divisor}, {rest, 1}}, 0, builder), guard);
    for (const auto& [dividend, part] : {std::pair(x, rest), std::pair(-x, -rest)}) {
        builder.addClause({!guard, atMost(part, largestRest)});
        builder.addClause({!guard, atLeast(dividend, 1), atMost(part, 0)});
    }
}

bool isSwitchOn(const Builder& builder, View flag, View x) {
    return builder.declaredMin(flag) == 0 && builder.declaredMax(flag) == 1 &&
           builder.declaredMin(x) >= 0;
}

/// `result` is `x` or 0. Differences prune as much as the filter would, and their cycles are seen.
void addSwitched(Builder& builder, View flag, View x, View result) {
    builder.addClause({atLeast(result, 0)});
    builder.addClause({atLeast(flag, 1), atMost(result, 0)});
    addAtMost(builder, makeSum({{result, 1}, {x, -1}}, 0, builder), Fact::always());
    addAtMost(builder, makeSum({{x, 1}, {result, -1}}, 0, builder), atLeast(flag, 1));
}

class BinaryOperation final : public Definition {
public:
    BinaryOperation(Operation operation, IntVar x, IntVar y, IntVar result)
        : operation_(operation), x_(std::move(x)), y_(std::move(y)), result_(std::move(result)) {}

    void enforce(Builder& builder, Fact guard) const override {
        const auto [x, y, result] = operands(builder);
        if (operation_ == Operation::Quotient || operation_ == Operation::Remainder) {
            if (isWideByConstant(builder, x, y))
                return addDivisionAsSum(builder, operation_, {x, y, result}, guard);
            builder.addClause({!guard, notEqual(y, 0)});
        }
        if (operation_ == Operation::Product && guard == Fact::always())
            for (const auto& [flag, other] : {std::pair(x, y), std::pair(y, x)})
                if (isSwitchOn(builder, flag, other))
                    return addSwitched(builder, flag, other, result);
        if (operation_ == Operation::Product && x == y)
            builder.addFilter(
                makeOperationHolds(Operation::Power, {x, builder.newVar(2, 2), result}), guard);
        else
            builder.addFilter(makeOperationHolds(operation_, {x, y, result}), guard);
    }
    // The true result need not fit in a variable, so none is made for it.
    void refute(Builder& builder, Fact guard) const override {
        builder.addFilter(makeOperationFails(operation_, operands(builder)), guard);
    }
    void print(std::ostream& out) const override {
        constexpr std::array symbols{" * ", " / ", " % ", " ^ "};
        out << x_.name() << symbols.at(static_cast<std::size_t>(operation_)) << y_.name()
            << " == " << result_.name();
    }

private:
    [[nodiscard]] Operands operands(const Builder& builder) const {
        return {builder.view(x_), builder.view(y_), builder.view(result_)};
    }

    Operation operation_;
    IntVar x_;
    IntVar y_;
    IntVar result_;
};

/// A minimum is the maximum of the negatives.
class Extremum final : public Definition {
public:
    Extremum(std::vector<IntVar> variables, IntVar result, bool isMinimum)
        : variables_(std::move(variables)), result_(std::move(result)), isMinimum_(isMinimum) {}

    void enforce(Builder& builder, Fact guard) const override {
        addMaximum(builder, views(builder), view(builder, result_), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        addNotMaximum(builder, views(builder), view(builder, result_), guard);
    }
    void print(std::ostream& out) const override {
        printCall(out, isMinimum_ ? "minimum" : "maximum", variables_);
        out << " == " << result_.name();
    }

private:
    [[nodiscard]] View view(const Builder& builder, const IntVar& variable) const {
        return isMinimum_ ? -builder.view(variable) : builder.view(variable);
    }
    [[nodiscard]] std::vector<View> views(const Builder& builder) const {
        std::vector<View> all;
        all.reserve(variables_.size());
        for (const IntVar& variable : variables_)
            all.push_back(view(builder, variable));
        return all;
    }

    std::vector<IntVar> variables_;
    IntVar result_;
    bool isMinimum_;
};

/// The maximum of x and -x.
class Absolute final : public Definition {
public:
    Absolute(IntVar x, IntVar result) : x_(std::move(x)), result_(std::move(result)) {}

    void enforce(Builder& builder, Fact guard) const override {
        const View x = builder.view(x_);
        builder.addClause({!guard, atLeast(builder.view(result_), 0)});
        addMaximum(builder, {x, -x}, builder.view(result_), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        const View x = builder.view(x_);
        addNotMaximum(builder, {x, -x}, builder.view(result_), guard);
    }
    void print(std::ostream& out) const override {
        out << '|' << x_.name() << "| == " << result_.name();
    }

private:
    IntVar x_;
    IntVar result_;
};

} // namespace

Constraint product(const IntVar& x, const IntVar& y, const IntVar& result) {
    return makeConstraint<BinaryOperation>(Operation::Product, x, y, result);
}

Constraint quotient(const IntVar& x, const IntVar& y, const IntVar& result) {
    return makeConstraint<BinaryOperation>(Operation::Quotient, x, y, result);
}

Constraint remainder(const IntVar& x, const IntVar& y, const IntVar& result) {
    return makeConstraint<BinaryOperation>(Operation::Remainder, x, y, result);
}

Constraint power(const IntVar& base, const IntVar& exponent, const IntVar& result) {
    return makeConstraint<BinaryOperation>(Operation::Power, base, exponent, result);
}

Constraint absolute(const IntVar& x, const IntVar& result) {
    return makeConstraint<Absolute>(x, result);
}

Constraint minimum(std::vector<IntVar> variables, const IntVar& result) {
    return makeConstraint<Extremum>(std::move(variables), result, true);
}

Constraint maximum(std::vector<IntVar> variables, const IntVar& result) {
    return makeConstraint<Extremum>(std::move(variables), result, false);
}

} // namespace frond
