// `count`: a hidden Boolean for each variable tells whether it has the value, and they are summed.

#include "linear/sum.hpp"
#include "print_call.hpp"

#include <frond/count.hpp>

namespace frond {

using namespace detail;

namespace {

/// A variable over 0..1 that is 1 exactly when `x` equals `value`.
View indicator(Builder& builder, View x, Value value) {
    return builder.indicator(equal(x, saturate(value)));
}

View indicator(Builder& builder, View x, const IntVar& value) {
    const View y = builder.view(value);
    if (builder.declaredMin(y) == builder.declaredMax(y))
        return indicator(builder, x, builder.declaredMin(y));
    const Fact flag = builder.newFlag();
    const Sum difference = makeSum({{x, 1}, {y, -1}}, 0, builder);
    addEqual(builder, difference, flag);
    addNotEqual(builder, difference, !flag);
    return flag.view();
}

template <class Sought, class Total>
class Count final : public Definition {
public:
    Count(std::vector<IntVar> variables, Sought value, Total occurrences)
        : variables_(std::move(variables)), value_(std::move(value)),
          occurrences_(std::move(occurrences)) {}

    void enforce(Builder& builder, Fact guard) const override {
        addEqual(builder, surplus(builder), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        addNotEqual(builder, surplus(builder), guard);
    }
    void print(std::ostream& out) const override {
        if constexpr (std::is_same_v<Sought, Value>)
            if (!variables_.empty())
                return printCall(out, "count", variables_, variables_[0].valueName(value_),
                                 occurrences_);
        printCall(out, "count", variables_, value_, occurrences_);
    }
    [[nodiscard]] std::vector<Limit> limits() const override {
        std::vector<Limit> limits;
        if constexpr (std::is_same_v<Total, Value>)
            for (const Value direction : {1, -1})
                limits.push_back(
                    {occurrences_, direction, [this, direction](Builder& builder, View slack) {
                         Sum sum = surplus(builder);
                         sum.terms.push_back({1, direction > 0 ? -slack : slack});
                         addEqual(builder, std::move(sum), Fact::always());
                     }});
        return limits;
    }

private:
    /// The true count, compared with `occurrences`.
    Sum surplus(Builder& builder) const {
        WrittenTerms terms;
        Value total = 0;
        if constexpr (std::is_same_v<Total, Value>)
            total = occurrences_;
        else
            terms.emplace_back(builder.view(occurrences_), -1);
        for (const View x : builder.views(variables_))
            terms.emplace_back(indicator(builder, x, value_), 1);
        return makeSum(std::move(terms), total, builder);
    }

    std::vector<IntVar> variables_;
    Sought value_;
    Total occurrences_;
};

} // namespace

Constraint count(std::vector<IntVar> variables, Value value, Value occurrences) {
    return makeConstraint<Count<Value, Value>>(std::move(variables), value, occurrences);
}

Constraint count(std::vector<IntVar> variables, Value value, const IntVar& occurrences) {
    return makeConstraint<Count<Value, IntVar>>(std::move(variables), value, occurrences);
}

Constraint count(std::vector<IntVar> variables, const IntVar& value, const IntVar& occurrences) {
    return makeConstraint<Count<IntVar, IntVar>>(std::move(variables), value, occurrences);
}

} // namespace frond
