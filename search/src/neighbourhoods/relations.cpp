#include "neighbourhoods/relations.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// A difference or a small filter, on its open variables that are not Booleans.
struct Tie {
    Fact guard;
    std::vector<VarId> vars;
};

std::vector<Tie> tiesOf(const Engine& engine) {
    constexpr std::size_t mostVars = 4;
    const Store& store = engine.store();
    std::vector<Tie> ties;
    const auto add = [&](Fact guard, std::vector<VarId> vars) {
        std::erase_if(vars, [&](VarId var) {
            return store.isBinary(View::of(var)) || store.isFixed(View::of(var));
        });
        if (vars.size() >= 2 && vars.size() <= mostVars && !store.isFalse(guard))
            ties.push_back({store.isTrue(guard) ? Fact::always() : guard, std::move(vars)});
    };
    engine.differences().forEach([&](const Difference& difference, Owner /*owner*/) {
        add(difference.guard, {difference.from.var(), difference.to.var()});
    });
    std::vector<Owner> owners = engine.postings().posted();
    owners.push_back(permanentOwner);
    for (const Owner owner : owners)
        for (const FilterId id : engine.postings()[owner].parts.filters)
            add(engine.guardOf(id), engine.scopeOf(id));
    return ties;
}

/// By variable, the one of the pool that it moves with, as an end does with its start; or `none`.
std::vector<VarId> leadersOf(const Store& store, const std::vector<Tie>& ties,
                             const std::vector<VarId>& pool) {
    constexpr int farthest = 2;
    std::vector<VarId> leaders(store.varCount(), none);
    for (const VarId var : pool)
        leaders[var] = var;
    const auto width = [&](VarId var) { return var == none ? 0 : store.size(View::of(var)); };
    for (int distance = 0; distance < farthest; ++distance) {
        const std::vector<VarId> known = leaders;
        for (const auto& [guard, vars] : ties) {
            if (guard != Fact::always())
                continue;
            const VarId widest =
                known[std::ranges::max(vars, {}, [&](VarId var) { return width(known[var]); })];
            for (const VarId var : vars)
                if (leaders[var] == none)
                    leaders[var] = widest;
        }
    }
    return leaders;
}

} // namespace

Relations::Relations(const Engine& engine, const std::vector<VarId>& pool)
    : isCovered_(engine.store().varCount()) {
    const Store& store = engine.store();
    const std::vector<Tie> ties = tiesOf(engine);
    const std::vector<VarId> leaders = leadersOf(store, ties, pool);
    for (const auto& [guard, vars] : ties) {
        if (guard == Fact::always() || !store.isBinary(View::of(guard.var())))
            continue;
        std::vector<VarId> subjects;
        for (const VarId var : vars)
            if (leaders[var] != none && std::ranges::count(subjects, leaders[var]) == 0)
                subjects.push_back(leaders[var]);
        if (subjects.size() < 2)
            continue;
        isCovered_[guard.var()] = true;
        for (const VarId var : subjects)
            isCovered_[var] = true;
        all_.push_back({guard, std::move(subjects)});
    }
    std::ranges::stable_sort(all_, std::less(), &Relation::guard);
    const auto isSame = [](const Relation& a, const Relation& b) { return a.guard == b.guard; };
    all_.erase(std::unique(all_.begin(), all_.end(), isSame), all_.end());
}

} // namespace frond::detail
