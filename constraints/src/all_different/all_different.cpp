#include "all_different/all_different.hpp"

#include "all_different/distinct_values.hpp"
#include "all_different/hall_intervals.hpp"
#include "all_different/hall_sets.hpp"
#include "linear/sum.hpp"
#include "print_call.hpp"

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

bool hasRepeat(std::vector<View> views) {
    std::sort(views.begin(), views.end());
    return std::adjacent_find(views.begin(), views.end()) != views.end();
}

/// With no more values than variables, each value is taken.
void addValuesTaken(Builder& builder, const std::vector<View>& views, Fact guard) {
    // The clauses hold a fact for each variable and value.
    constexpr std::size_t mostVariables = 1000;
    if (views.size() > mostVariables)
        return;
    IntervalSet pieces;
    for (const View x : views)
        for (const Interval piece : builder.declaredMembers(x.var()))
            pieces.push_back(piece);
    const IntervalSet values = unite(std::move(pieces));
    if (countValues(values) < std::ssize(views))
        builder.addClause({!guard});
    if (countValues(values) != std::ssize(views))
        return;
    for (const Interval piece : values) {
        for (Value value = piece.min; value <= piece.max; ++value) {
            Facts takers{!guard};
            for (const View x : views)
                takers.push_back(equal(x, value));
            builder.addClause(std::move(takers));
        }
    }
}

class AllDifferent final : public Definition {
public:
    AllDifferent(std::vector<IntVar> variables, Consistency consistency)
        : variables_(std::move(variables)), consistency_(consistency) {}

    void enforce(Builder& builder, Fact guard) const override {
        addAllDifferent(builder, builder.views(variables_), consistency_, guard);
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
    void print(std::ostream& out) const override { printCall(out, "allDifferent", variables_); }

private:
    std::vector<IntVar> variables_;
    Consistency consistency_;
};

} // namespace

void detail::addAllDifferent(Builder& builder, const std::vector<View>& views,
                             Consistency consistency, Fact guard) {
    if (hasRepeat(views))
        return builder.addClause({!guard});
    if (views.size() > 1)
        builder.addFilter(makeDistinctValues(views), guard);
    if (views.size() <= 2)
        return;
    addValuesTaken(builder, views, guard);
    if (consistency != Consistency::Value)
        builder.addFilter(makeHallIntervals(views), guard);
    if (consistency == Consistency::Domain)
        builder.addFilter(makeHallSets(views, builder), guard);
}

Constraint allDifferent(std::vector<IntVar> variables, Consistency consistency) {
    return makeConstraint<AllDifferent>(std::move(variables), consistency);
}

} // namespace frond
