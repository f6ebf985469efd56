#include "neighbourhoods/constraint_graph.hpp"

#include <numeric>

namespace frond::detail {

ConstraintGraph::ConstraintGraph(const Engine& engine, VarId hub) {
    const auto add = [&](VarId var) {
        if (var != hub && !engine.store().isFixed(View::of(var)))
            scopes_.items.push_back(var);
    };
    const auto endScope = [&] {
        if (scopes_.items.size() < scopes_.starts.back() + 2)
            scopes_.items.resize(scopes_.starts.back());
        else
            scopes_.starts.push_back(scopes_.items.size());
    };
    std::vector<Owner> owners = engine.postings().posted();
    owners.push_back(permanentOwner);
    for (const Owner owner : owners) {
        if (engine.postings()[owner].onlyDefines) // It ties none of the others together.
            continue;
        const Parts& parts = engine.postings()[owner].parts;
        for (const FilterId id : parts.filters) {
            for (const VarId var : engine.scopeOf(id))
                add(var);
            endScope();
        }
        for (const DifferenceId id : parts.differences) {
            const Difference arc = engine.differences().arc(2 * id);
            for (const VarId var : {arc.from.var(), arc.to.var(), arc.guard.var()})
                add(var);
            endScope();
        }
        for (const NogoodId id : parts.clauses) {
            for (const Fact fact : engine.nogoods()[id].facts)
                add(fact.var());
            endScope();
        }
    }
    invert(engine.store().varCount());
}

void ConstraintGraph::invert(std::size_t varCount) {
    parts_.starts.assign(varCount + 1, 0);
    for (const VarId var : scopes_.items)
        ++parts_.starts[var];
    std::partial_sum(parts_.starts.begin(), parts_.starts.end(), parts_.starts.begin());
    parts_.items.resize(scopes_.items.size());
    for (std::uint32_t part = 0; part + 1 < scopes_.starts.size(); ++part)
        for (const VarId var : scopes_[part])
            parts_.items[--parts_.starts[var]] = part;
}

} // namespace frond::detail
