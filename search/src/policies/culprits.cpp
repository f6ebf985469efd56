#include "policies/culprits.hpp"

#include <algorithm>

namespace frond::detail {

Culprits CulpritFinder::find() {
    Engine& engine = context_.engine;
    const std::vector<EventId>& decisions = engine.decisions();
    Culprits culprits;
    for (const Cause cause : engine.conflict().causes)
        engine.addSupport(cause, culprits.constraints);
    closure_.walk(engine.conflict().facts, [&](EventId id, Fact need) {
        if (id < engine.rootEnd()) {
            engine.addRootSupport(id, culprits.constraints);
            return false;
        }
        const Cause cause = engine.store().event(id).cause;
        engine.addSupport(cause, culprits.constraints);
        context_.brancher.bump(need);
        if (cause.kind() == Cause::Kind::Decision)
            culprits.decisions.push_back(std::lower_bound(decisions.begin(), decisions.end(), id) -
                                         decisions.begin());
        return true;
    });
    context_.brancher.decay();
    std::reverse(culprits.decisions.begin(), culprits.decisions.end());
    return culprits;
}

Facts CulpritFinder::factsOf(const Culprits& culprits) const {
    Facts facts;
    facts.reserve(culprits.decisions.size());
    for (const std::size_t index : culprits.decisions)
        facts.push_back(context_.decision(index));
    return facts;
}

std::size_t CulpritFinder::askUser(const Culprits& culprits) const {
    std::vector<std::optional<Condition>> shown;
    for (const Fact fact : factsOf(culprits)) {
        shown.emplace_back();
        if (!context_.engine.variables().isHidden(fact.var()))
            shown.back() = context_.state.condition(fact);
    }
    const std::size_t choice = context_.options.selectConstraint(shown);
    if (choice >= shown.size())
        throw Error("selectConstraint chose decision " + std::to_string(choice) + " of " +
                    std::to_string(shown.size()));
    return culprits.decisions[choice];
}

} // namespace frond::detail
