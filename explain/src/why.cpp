#include "closure.hpp"
#include "explanation_access.hpp"

#include <frond/why.hpp>

namespace frond {

using namespace detail;

namespace {

Explanation proven(const std::string& claim, const ModelState& state,
                   const std::vector<Owner>& owners) {
    std::vector<ConstraintId> ids = state.handles(owners);
    const std::string headline =
        claim +
        (ids.empty() ? " by the declared domains and permanent constraints alone" : " because of");
    return ExplanationAccess::make(Verdict::Holds, headline, state, std::move(ids));
}

/// A value of the domain that breaks a fact that is not true.
Value counterexample(Fact fact, const Store& store) {
    const View x = fact.isBound() ? fact.view() : View::of(fact.var());
    if (fact.isNotEqual())
        return fact.value();
    return fact.isEqual() && store.min(x) == fact.value() ? store.max(x) : x.orient(store.min(x));
}

} // namespace

Explanation why(Model& model, const Constraint& claim) {
    const Exclusive state(model);
    const std::string text = definitionOf(claim).text();
    const std::optional<Condition> condition = definitionOf(claim).asCondition();
    if (!condition)
        throw Error("why needs a comparison of one variable with a value, not " + text);
    const Fact fact = state->fact(*condition);

    Engine& engine = state->engine;
    const Outcome outcome = engine.propagateAtRest();
    if (engine.store().isTrue(fact))
        return proven(text, *state, Closure(engine).blame(Facts{fact}));
    if (outcome == Outcome::Conflict)
        return proven(text + ", like anything else: there is no solution", *state,
                      Closure(engine).blame(engine.conflict()));
    const Value value =
        fact == Fact::never() ? condition->variable.min() : counterexample(fact, engine.store());
    return ExplanationAccess::make(Verdict::Unknown,
                                   text + " is not known: " + std::to_string(value) +
                                       " is still in the domain of " + condition->variable.name(),
                                   *state);
}

Explanation whyInfeasible(Model& model) {
    const Exclusive state(model);
    Engine& engine = state->engine;
    if (engine.propagateAtRest() == Outcome::Conflict)
        return proven("there is no solution", *state, Closure(engine).blame(engine.conflict()));
    return ExplanationAccess::make(Verdict::Unknown, "no contradiction is known", *state);
}

} // namespace frond
