#include "checking/checker.hpp"

#include "checking/invariants.hpp"
#include "propagation/filters.hpp"

#include <algorithm>
#include <stdexcept>

namespace frond::detail {

void Checker::report(Cause cause, const Facts& facts, const std::string& fault) const {
    const Owner owner = engine_->ownerOf(cause);
    std::string message = "wrong explanation by ";
    message += owner == none ? "the kernel" : engine_->postings().describe(owner);
    message += ": " + fault + ":";
    for (const Fact fact : facts)
        message += " (" + engine_->variables().describe(fact) + ")";
    throw std::logic_error(message);
}

void Checker::checkOrder(EventId event) const {
    const Store& store = engine_->store();
    Facts reason;
    engine_->explain(event, store.event(event).fact, reason);
    for (const Fact fact : reason)
        if (!Past(store, event).isTrue(fact))
            report(store.event(event).cause, {fact}, "this did not hold yet");
}

void Checker::checkFilter(FilterId filter, EventId start, const Conflict* conflict) {
    const Store& store = engine_->store();
    for (EventId id = start; id < store.now(); ++id) {
        const Event& event = store.event(id);
        if (!event.cause.isFilter() || event.cause.id() != filter)
            continue;
        checkOrder(id);
        // Later derivations may ask for any part of the event, so both of its ends are tried.
        const Value otherEnd = event.fact.isBound()      ? event.extent + 1
                               : event.fact.isNotEqual() ? event.extent
                                                         : event.fact.value();
        for (const Fact need : {event.fact, event.fact.withValue(otherEnd)}) {
            Facts facts{!need};
            engine_->explain(id, need, facts);
            checkImpossible(filter, facts);
            if (otherEnd == event.fact.value())
                break;
        }
    }
    if (conflict == nullptr)
        return;
    for (const Fact fact : conflict->facts)
        if (!store.isTrue(fact))
            report(conflict->causes.front(), {fact}, "this does not hold");
    checkImpossible(filter, conflict->facts);
}

void Checker::checkFixpoint() {
    if ((credit_ += creditPerFixpoint) < itemsLastTime_)
        return;
    credit_ = 0;
    const Store& store = engine_->store();
    for (EventId id = 0; id < store.now(); ++id)
        if (!store.event(id).isUndone())
            checkOrder(id);
    checkEarliestEvents(*engine_);
    itemsLastTime_ = store.now() + store.varCount() + checkNogoods(*engine_);
}

void Checker::checkImpossible(FilterId filter, const Facts& facts) {
    std::vector<VarId> scope = engine_->filters().scope(filter);
    for (const Fact fact : facts)
        scope.push_back(fact.var());
    scratch_.truncate(0);
    const Store& store = engine_->store();
    for (auto var = static_cast<VarId>(scratch_.varCount()); var < store.varCount(); ++var)
        scratch_.declare(var, store.declaredMembers(var));

    int budget = 40;
    if (std::all_of(facts.begin(), facts.end(), [&](Fact fact) { return assume(fact); }) &&
        findWitness(filter, scope, budget))
        report({Cause::Kind::Stored, filter}, facts, "the constraint can hold together with");
}

void Checker::redeclare(VarId var) {
    scratch_.truncate(0);
    if (var < scratch_.varCount())
        scratch_.declare(var, engine_->store().declaredMembers(var));
}

bool Checker::assume(Fact fact) {
    return scratch_.isTrue(fact) || scratch_.imply(fact, Cause::Kind::Decision);
}

/// False if the filter fails, or creeps for too long to tell.
bool Checker::propagate(FilterId filter) {
    if (!scratch_.isTrue(engine_->filters().guard(filter)))
        return true;
    constexpr int mostRounds = 20;
    for (int round = 0; round < mostRounds; ++round) {
        const EventId before = scratch_.now();
        if (!engine_->filters().filter(filter).replay(scratch_)) {
            scratch_.forgetRefused();
            return false;
        }
        if (scratch_.now() == before)
            return true;
    }
    return false;
}

bool Checker::findWitness(FilterId filter, const std::vector<VarId>& scope, int& budget) {
    if (!propagate(filter))
        return false;
    const auto open = std::find_if(scope.begin(), scope.end(),
                                   [&](VarId var) { return !scratch_.isFixed(View::of(var)); });
    if (open == scope.end())
        return true;
    const View x = View::of(*open);
    const EventId mark = scratch_.now();
    for (const Fact branch : {atMost(x, scratch_.min(x)), atLeast(x, scratch_.min(x) + 1)}) {
        if (budget-- <= 0)
            return false;
        if (assume(branch) && findWitness(filter, scope, budget))
            return true;
        scratch_.truncate(mark);
    }
    return false;
}

} // namespace frond::detail
