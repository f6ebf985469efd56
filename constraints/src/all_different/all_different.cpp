#include "all_different/distinct_values.hpp"
#include "linear/sum.hpp"

#include <frond/all_different.hpp>

#include <algorithm>
#include <ostream>

namespace frond {

using namespace detail;

namespace {

bool hasRepeat(std::vector<View> views) {
    std::sort(views.begin(), views.end());
    return std::adjacent_find(views.begin(), views.end()) != views.end();
}

class AllDifferent final : public Definition {
public:
    explicit AllDifferent(std::vector<IntVar> variables) : variables_(std::move(variables)) {}

    void enforce(Builder& builder, Fact guard) const override {
        std::vector<View> views = builder.views(variables_);
        if (hasRepeat(views))
            builder.addClause({!guard});
        else if (views.size() > 1)
            builder.addFilter(makeDistinctValues(std::move(views)), guard);
    }
    void refute(Builder& builder, Fact guard) const override {
        if (hasRepeat(builder.views(variables_)))
            return;
        Facts someTwoMeet{!guard};
        for (std::size_t i = 0; i < variables_.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                someTwoMeet.push_back(builder.newFlag());
                addEqual(builder, makeSum(variables_[i], variables_[j], builder),
                         someTwoMeet.back());
            }
        }
        builder.addClause(std::move(someTwoMeet));
    }
    void print(std::ostream& out) const override {
        out << "allDifferent(";
        printList(out, variables_);
        out << ')';
    }

private:
    std::vector<IntVar> variables_;
};

} // namespace

Constraint allDifferent(std::vector<IntVar> variables, Consistency /*consistency*/) {
    return makeConstraint<AllDifferent>(std::move(variables));
}

} // namespace frond
