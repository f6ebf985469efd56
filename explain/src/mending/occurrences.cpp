#include "mending/occurrences.hpp"

#include <utility>

namespace frond::detail {

Occurrences::Arrivals Occurrences::update(const Engine& engine) {
    const Postings& postings = engine.postings();
    lists_.resize(engine.store().varCount());
    Arrivals arrivals;
    const auto arrive = [&](const Parts& parts, Posting::Ref posting, bool isNew) {
        const auto list = [&](Part::Kind kind, const std::vector<std::uint32_t>& ids) {
            for (const std::uint32_t id : ids) {
                arrivals.parts.push_back({kind, id, posting});
                if (isNew)
                    index(arrivals.parts.back(), engine);
            }
        };
        list(Part::Kind::Clause, parts.clauses);
        list(Part::Kind::Difference, parts.differences);
        list(Part::Kind::Filter, parts.filters);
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
    } else if (part.kind == Part::Kind::Difference) {
        const Difference difference = engine.differences().arc(2 * part.id);
        for (const VarId var : {difference.from.var(), difference.to.var(), difference.guard.var()})
            add(var, {difference.guard, Fact::always(), part}, postings);
    } else {
        for (const VarId var : engine.scopeOf(part.id))
            add(var, {engine.guardOf(part.id), Fact::always(), part}, postings);
    }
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
