#include "mending/occurrences.hpp"

#include <utility>

namespace frond::detail {

namespace {

std::vector<Part> listParts(const Parts& parts, Posting::Ref posting) {
    std::vector<Part> all;
    for (const auto& [kind, ids] : {std::pair(Part::Kind::Clause, &parts.clauses),
                                    std::pair(Part::Kind::Difference, &parts.differences),
                                    std::pair(Part::Kind::Filter, &parts.filters)})
        for (const std::uint32_t id : *ids)
            all.push_back({kind, id, posting});
    return all;
}

} // namespace

std::vector<Part> partsOf(Owner owner, const Postings& postings) {
    return listParts(postings[owner].parts, {owner, postings[owner].serial});
}

std::vector<VarId> scopeOf(const Part& part, const Engine& engine) {
    if (part.kind == Part::Kind::Filter)
        return engine.scopeOf(part.id);
    if (part.kind == Part::Kind::Difference) {
        const Difference difference = engine.differences().arc(2 * part.id);
        return {difference.from.var(), difference.to.var(), difference.guard.var()};
    }
    std::vector<VarId> scope;
    for (const Fact fact : engine.nogoods()[part.id].facts)
        scope.push_back(fact.var());
    return scope;
}

Occurrences::Arrivals Occurrences::update(const Engine& engine) {
    const Postings& postings = engine.postings();
    lists_.resize(engine.store().varCount());
    Arrivals arrivals;
    const auto arrive = [&](const Parts& parts, Posting::Ref posting, bool isNew) {
        for (const Part& part : listParts(parts, posting)) {
            arrivals.parts.push_back(part);
            if (isNew)
                index(part, engine);
        }
        if (isNew)
            arrivals.hiddenVars.insert(arrivals.hiddenVars.end(), parts.hiddenVars.begin(),
                                       parts.hiddenVars.end());
    };
    const Changes changes = reader_.read(postings);
    arrive(changes.permanent, {permanentOwner, postings[permanentOwner].serial}, true);
    for (const Owner owner : changes.arrived) {
        if (owner >= indexed_.size())
            indexed_.resize(owner + 1);
        if (const Posting& posting = postings[owner]; !posting.onlyDefines)
            arrive(posting.parts, {owner, posting.serial},
                   std::exchange(indexed_[owner], posting.serial) != posting.serial);
    }
    return arrivals;
}

void Occurrences::index(const Part& part, const Engine& engine) {
    const Postings& postings = engine.postings();
    if (part.kind == Part::Kind::Clause) {
        const Facts& facts = engine.nogoods()[part.id].facts;
        for (std::size_t i = 0; i < facts.size(); ++i)
            add(facts[i].var(), {facts[i], facts[(i + 1) % facts.size()], part}, postings);
        return;
    }
    const Fact guard = part.kind == Part::Kind::Filter
                           ? engine.guardOf(part.id)
                           : engine.differences().arc(2 * part.id).guard;
    for (const VarId var : scopeOf(part, engine))
        add(var, {guard, Fact::always(), part}, postings);
}

void Occurrences::add(VarId var, const Occurrence& occurrence, const Postings& postings) {
    if (var == View().var())
        return;
    // The parts of erased constraints go when a list would have to grow.
    std::vector<Occurrence>& list = lists_[var];
    if (list.size() == list.capacity()) {
        std::erase_if(list,
                      [&](const Occurrence& old) { return !postings.isCurrent(old.part.posting); });
        list.reserve(2 * list.size());
    }
    list.push_back(occurrence);
}

} // namespace frond::detail
