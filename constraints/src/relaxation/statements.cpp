#include "relaxation/statements.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class FilterReader final : public Outline {
public:
    explicit FilterReader(Statements& statements) : to_(statements) {}

    void begin(Owner owner, Fact guard) override {
        ground_ = {owner, guard};
        isOn_ = to_.root.isTrue(guard);
    }
    void sumAtMost(std::span<const Term> terms, Wide limit) override {
        if (isOn_)
            to_.sums.push_back({{terms.begin(), terms.end()}, limit, {ground_}});
        else if (!to_.root.isTrue(!ground_.guard))
            to_.switched.push_back(
                {{{terms.begin(), terms.end()}, limit, {{ground_.owner}}}, ground_.guard});
    }
    void sumDiffers(std::span<const Term> terms, Wide value) override {
        if (isOn_ && value == 0 && terms.size() == 2 &&
            terms[0].coefficient == terms[1].coefficient &&
            terms[0].view.isNegated() != terms[1].view.isNegated())
            to_.distincts.push_back(
                {{View::of(terms[0].view.var()), View::of(terms[1].view.var())}, {ground_}});
    }
    void allDifferent(std::span<const View> views, std::span<const Value> exempt) override {
        if (isOn_)
            to_.distincts.push_back(
                {{views.begin(), views.end()}, {ground_}, {exempt.begin(), exempt.end()}});
    }
    void circuit(std::span<const View> successors, Value first) override {
        if (isOn_)
            to_.circuits.push_back({{successors.begin(), successors.end()}, first, {ground_}});
    }
    void resource(std::span<const Activity> activities, Quantity capacity) override {
        if (isOn_)
            to_.resources.push_back({{activities.begin(), activities.end()}, capacity, {ground_}});
    }

private:
    Statements& to_;
    Ground ground_;
    bool isOn_ = false;
};

} // namespace

Statements::Statements(const Engine& engine, EventId time) : root(engine.store(), time) {
    FilterReader reader(*this);
    engine.outlineFilters(reader);
    engine.differences().forEach([&](const Difference& difference, Owner owner) {
        const auto [from, to, weight, guard] = difference;
        if (root.isTrue(guard))
            differences.push_back({{{1, from}, {1, -to}}, -Wide{weight}, {{owner, guard}}});
        else if (!root.isTrue(!guard))
            switched.push_back({{{{1, from}, {1, -to}}, -Wide{weight}, {{owner}}}, guard});
    });
    engine.nogoods().forEachPostedClause([&](const Nogood& nogood) {
        if (std::ranges::any_of(nogood.facts, [&](Fact fact) { return root.isTrue(!fact); }))
            return;
        Exclusion clause{{}, {{nogood.owner}}};
        for (const Fact fact : nogood.facts) {
            if (root.isTrue(fact))
                clause.grounds.push_back({permanentOwner, fact});
            else
                clause.facts.push_back(fact);
        }
        clauses.push_back(std::move(clause));
    });
}

} // namespace frond::detail
