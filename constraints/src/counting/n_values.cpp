// `nValues` is a sum of hidden Booleans: one for each value, that it is taken; or, if the values
// are far more than the variables, one for each variable, that no earlier one has its value.

#include "linear/sum.hpp"
#include "print_call.hpp"

#include <frond/cardinality.hpp>

namespace frond {

using namespace detail;

namespace {

/// A hidden Boolean that is 1 exactly when one of the facts is true.
View newAnyOf(Builder& builder, Facts facts) {
    const Fact flag = builder.newFlag();
    for (const Fact fact : facts)
        builder.addClause({!fact, flag});
    facts.push_back(!flag);
    builder.addClause(std::move(facts));
    return flag.view();
}

WrittenTerms valuesTaken(Builder& builder, const std::vector<View>& views,
                         const IntervalSet& values) {
    WrittenTerms terms;
    for (const Interval piece : values) {
        for (Value value = piece.min; value <= piece.max; ++value) {
            Facts takers;
            for (const View x : views)
                if (builder.isDeclared(x, value))
                    takers.push_back(equal(x, value));
            terms.emplace_back(newAnyOf(builder, std::move(takers)), 1);
        }
    }
    return terms;
}

/// They count negatively.
WrittenTerms repeats(Builder& builder, const std::vector<View>& views) {
    WrittenTerms terms;
    for (std::size_t i = 1; i < views.size(); ++i) {
        Facts meetings;
        for (std::size_t j = 0; j < i; ++j) {
            const Fact meets = meetings.emplace_back(builder.newFlag());
            const Sum difference = makeSum({{views[i], 1}, {views[j], -1}}, 0, builder);
            addEqual(builder, difference, meets);
            addNotEqual(builder, difference, !meets);
        }
        terms.emplace_back(newAnyOf(builder, std::move(meetings)), -1);
    }
    return terms;
}

class NValues final : public Definition {
public:
    NValues(std::vector<IntVar> variables, IntVar distinct)
        : variables_(std::move(variables)), distinct_(std::move(distinct)) {}

    void enforce(Builder& builder, Fact guard) const override {
        const View distinct = builder.view(distinct_);
        builder.addClause({!guard, atLeast(distinct, variables_.empty() ? 0 : 1)});
        builder.addClause({!guard, atMost(distinct, std::ssize(variables_))});
        addEqual(builder, surplus(builder), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        addNotEqual(builder, surplus(builder), guard);
    }
    void print(std::ostream& out) const override {
        printCall(out, "nValues", variables_, distinct_);
    }

private:
    Sum surplus(Builder& builder) const {
        const std::vector<View> views = builder.views(variables_);
        IntervalSet pieces;
        for (const View x : views)
            for (const Interval piece : builder.declaredMembers(x.var()))
                pieces.push_back(piece);
        const IntervalSet values = unite(std::move(pieces));
        constexpr Value mostValuesEach = 16;
        const bool byValue = countValues(values) <= mostValuesEach * std::ssize(views);
        WrittenTerms terms =
            byValue ? valuesTaken(builder, views, values) : repeats(builder, views);
        terms.emplace_back(builder.view(distinct_), -1);
        return makeSum(std::move(terms), byValue ? 0 : -std::ssize(views), builder);
    }

    std::vector<IntVar> variables_;
    IntVar distinct_;
};

} // namespace

Constraint nValues(std::vector<IntVar> variables, const IntVar& distinct) {
    return makeConstraint<NValues>(std::move(variables), distinct);
}

} // namespace frond
