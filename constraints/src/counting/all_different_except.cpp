#include "all_different/distinct_values.hpp"
#include "linear/sum.hpp"
#include "print_call.hpp"

#include <frond/cardinality.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

class AllDifferentExcept final : public Definition {
public:
    AllDifferentExcept(std::vector<IntVar> variables, std::vector<Value> exempt)
        : variables_(std::move(variables)), exempt_(std::move(exempt)) {
        std::erase_if(exempt_, [](Value value) { return value < -maxValue || value > maxValue; });
        std::sort(exempt_.begin(), exempt_.end());
    }

    void enforce(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(variables_);
        builder.addFilter(makeDistinctValues(views, exempt_), guard);
        addCounts(builder, views, guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        const std::vector<View> views = builder.views(variables_);
        Facts someTwoMeet{!guard};
        for (std::size_t i = 0; i < views.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                const Fact meets = someTwoMeet.emplace_back(builder.newFlag());
                addEqual(builder, makeSum({{views[i], 1}, {views[j], -1}}, 0, builder), meets);
                for (const Value value : exempt_)
                    builder.addClause({!meets, notEqual(views[i], value)});
            }
        }
        builder.addClause(std::move(someTwoMeet));
    }
    void print(std::ostream& out) const override {
        printCall(out, "allDifferentExcept", variables_, exempt_);
    }

private:
    /// A shortage of values shows only in sums. They prune no more than the filter, and are too
    /// dear for a large constraint.
    void addCounts(Builder& builder, const std::vector<View>& views, Fact guard) const {
        IntervalSet pieces;
        for (const View x : views)
            for (const Interval piece : builder.declaredMembers(x.var()))
                pieces.push_back(piece);
        const IntervalSet values = subtract(unite(std::move(pieces)), setOfValues(exempt_));
        constexpr Wide mostIndicators = 200;
        if (Wide{countValues(values)} * Wide{views.size()} > mostIndicators)
            return;
        for (const Interval piece : values) {
            for (Value value = piece.min; value <= piece.max; ++value) {
                WrittenTerms takers;
                for (const View x : views)
                    takers.emplace_back(builder.indicator(equal(x, value)), 1);
                addAtMost(builder, makeSum(std::move(takers), 1, builder), guard);
            }
        }
    }

    std::vector<IntVar> variables_;
    std::vector<Value> exempt_;
};

} // namespace

Constraint allDifferentExcept(std::vector<IntVar> variables, std::vector<Value> exempt) {
    return makeConstraint<AllDifferentExcept>(std::move(variables), std::move(exempt));
}

} // namespace frond
