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
        builder.addFilter(makeDistinctValues(builder.views(variables_), exempt_), guard);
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
    std::vector<IntVar> variables_;
    std::vector<Value> exempt_;
};

} // namespace

Constraint allDifferentExcept(std::vector<IntVar> variables, std::vector<Value> exempt) {
    return makeConstraint<AllDifferentExcept>(std::move(variables), std::move(exempt));
}

} // namespace frond
