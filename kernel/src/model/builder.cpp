#include "model/builder.hpp"

#include "model/model_state.hpp"
#include "propagation/filters.hpp"

namespace frond::detail {

Builder::Builder(ModelState& state, Owner owner, Parts& parts)
    : state_(&state), domains_(&state.engine.store()), owner_(owner), parts_(&parts) {}

View Builder::view(const IntVar& variable) const {
    return state_->view(variable);
}

std::vector<View> Builder::views(const std::vector<IntVar>& variables) const {
    std::vector<View> all;
    all.reserve(variables.size());
    for (const IntVar& variable : variables)
        all.push_back(view(variable));
    return all;
}

Fact Builder::fact(const Condition& condition) const {
    return state_->fact(condition);
}

View Builder::newVar(Wide min, Wide max) {
    if (min < -maxValue || max > maxValue)
        throw Error("an intermediate value could lie outside -2^60..2^60; narrow the domains");
    const VarId var = state_->engine.declareHidden({{Value(min), Value(max)}}, owner_);
    parts_->hiddenVars.push_back(var);
    return View::of(var);
}

void Builder::decideLast(View x) {
    state_->engine.variables().decideLast(x.var());
}

void Builder::addClause(Facts alternatives) {
    for (Fact& fact : alternatives) {
        if (normal(fact) == Fact::always())
            return;
        fact = !fact;
    }
    Engine& engine = state_->engine;
    parts_->clauses.push_back(
        engine.nogoods().addClause(std::move(alternatives), owner_, engine.store()));
}

void Builder::addDifference(View from, View to, Wide weight, Fact guard) {
    guard = normal(guard);
    if (guard == Fact::never() || declaredMax(from) + weight <= declaredMin(to))
        return;
    if (from == to || declaredMin(from) + weight > declaredMax(to)) {
        if (from != to || weight > 0)
            addClause({!guard});
    } else if (from == -to) {
        addClause({!guard, atLeast(to, Value(weight > 0 ? (weight + 1) / 2 : weight / 2))});
    } else {
        const Difference difference{from, to, Value(weight), asBound(guard)};
        parts_->differences.push_back(state_->engine.differences().add(difference, owner_));
    }
}

void Builder::addFilter(std::unique_ptr<Filter> filter, Fact guard) {
    guard = normal(guard);
    if (guard != Fact::never())
        parts_->filters.push_back(
            state_->engine.filters().add(std::move(filter), guard, owner_, *domains_));
}

Fact Builder::asBound(Fact fact) {
    if (fact.isBound())
        return fact;
    if (fact.isNotEqual())
        return !asBound(!fact);
    const auto [entry, isNew] = boundFor_.try_emplace(fact);
    if (isNew) {
        entry->second = newFlag();
        addClause({!fact, entry->second});
        addClause({fact, !entry->second});
    }
    return entry->second;
}

View Builder::indicator(Fact fact) {
    fact = normal(fact);
    if (fact == Fact::never())
        return {};
    if (const View x = View::of(fact.var());
        fact == atLeast(x, 1) && declaredMin(x) == 0 && declaredMax(x) == 1)
        return x;
    const Fact flag = newFlag();
    addClause({!flag, fact});
    addClause({flag, !fact});
    return flag.view();
}

void Builder::require(const Constraint& constraint, bool holds, Fact guard) {
    if (holds)
        definitionOf(constraint).enforce(*this, guard);
    else
        definitionOf(constraint).refute(*this, guard);
}

Fact Builder::sufficient(const Constraint& constraint, bool holds) {
    if (const auto condition = definitionOf(constraint).asCondition())
        return holds ? fact(*condition) : !fact(*condition);
    const Fact flag = newFlag();
    require(constraint, holds, flag);
    return flag;
}

Fact Builder::reify(const Constraint& constraint) {
    if (const auto condition = definitionOf(constraint).asCondition())
        return fact(*condition);
    const auto [entry, isNew] = reified_.try_emplace(Access::definition(constraint));
    if (isNew) {
        entry->second = sufficient(constraint);
        require(constraint, false, !entry->second);
    }
    return entry->second;
}

} // namespace frond::detail
