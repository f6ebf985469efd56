#include "inquiry/rotation.hpp"

#include "loop/result_access.hpp"
#include "mending/mender.hpp"

#include <algorithm>
#include <bit>

namespace frond::detail {

void Rotation::rotate(const Owners& core, Owner broken, const Result& solution,
                      std::unordered_set<Owner>& needed) {
    constexpr int firstCredit = 12;
    constexpr int earnedBySuccess = 6;
    // Each holds a whole solution.
    constexpr std::size_t mostWitnesses = 16;
    // Shifts fail while the core still has much to lose, so it tries again, ever more rarely.
    if (++calls_ == 1 || (calls_ > firstCredit && std::has_single_bit(calls_)))
        credit_ = std::max(credit_, firstCredit);
    if (credit_-- <= 0)
        return;
    std::vector<Witness> witnesses{{solution, broken, neighboursOf(broken, core, needed)}};
    while (!witnesses.empty() && credit_ > 0 && !inquiry_.limits().reached()) {
        Owners& untried = witnesses.back().untried;
        if (untried.empty()) {
            witnesses.pop_back();
            continue;
        }
        const Owner next = untried.back();
        untried.pop_back();
        if (needed.contains(next))
            continue;
        std::optional<Result> shifted = shift(core, witnesses.back(), next);
        credit_ += shifted ? earnedBySuccess : -1;
        if (!shifted)
            continue;
        needed.insert(next);
        inquiry_.noteWitness(core, next, *shifted);
        if (witnesses.size() == mostWitnesses)
            witnesses.erase(witnesses.begin() + 1);
        witnesses.push_back({std::move(*shifted), next, neighboursOf(next, core, needed)});
    }
}

std::vector<VarId> Rotation::around(Owner owner, std::size_t most) const {
    std::vector<bool> isMet(engine_.store().varCount());
    isMet[View().var()] = true;
    std::vector<VarId> met;
    std::unordered_set<FilterId> crossed;
    const auto cross = [&](const Part& part) {
        if (met.size() >= most ||
            (part.kind == Part::Kind::Filter && !crossed.insert(part.id).second))
            return;
        for (const VarId var : scopeOf(part, engine_)) {
            if (!isMet[var])
                met.push_back(var);
            isMet[var] = true;
        }
    };
    for (const Part& part : partsOf(owner, engine_.postings()))
        cross(part);
    for (std::size_t next = 0; next < met.size() && met.size() < most; ++next)
        for (const Occurrence& occurrence : occurrences_.of(met[next]))
            if (occurrence.part.isPosted(engine_.postings()))
                cross(occurrence.part);
    return met;
}

std::vector<std::uint32_t> Rotation::nearnessTo(Owner owner) const {
    constexpr std::size_t mostNear = 1000;
    const std::vector<VarId> near = around(owner, mostNear);
    std::vector<std::uint32_t> nearness(engine_.store().varCount());
    for (std::size_t rank = 0; rank < near.size(); ++rank)
        nearness[near[rank]] = static_cast<std::uint32_t>(near.size() - rank);
    return nearness;
}

Owners Rotation::neighboursOf(Owner owner, const Owners& core,
                              const std::unordered_set<Owner>& needed) {
    // A constraint that was read from a file may be a switch, some steps from what it speaks of.
    constexpr std::size_t ownVariables = 16;
    occurrences_.update(engine_);
    const std::vector<std::uint32_t> nearness = nearnessTo(owner);
    std::vector<std::pair<std::uint32_t, Owner>> ranked;
    for (const Owner other : core) {
        if (needed.contains(other))
            continue;
        const auto [entry, isNew] = footprints_.try_emplace(other);
        if (isNew)
            entry->second = around(other, ownVariables);
        std::uint32_t most = 0;
        for (const VarId var : entry->second)
            most = std::max(most, nearness[var]);
        if (most > 0)
            ranked.emplace_back(most, other);
    }
    std::ranges::sort(ranked);
    Owners neighbours;
    for (const auto& entry : ranked)
        neighbours.push_back(entry.second);
    return neighbours;
}

std::optional<Result> Rotation::shift(const Owners& core, const Witness& witness, Owner onto) {
    Owners rest = core;
    std::erase(rest, onto);
    inquiry_.keepOnly(rest);
    if (inquiry_.propagate() != Outcome::Fixpoint)
        return std::nullopt;
    occurrences_.update(engine_);
    Mender mender(engine_, occurrences_, inquiry_.limits(), random_);
    mender.loosen(nearnessTo(onto));
    if (!mender.mend(ResultAccess::values(witness.solution),
                     partsOf(witness.broken, engine_.postings())))
        return std::nullopt;
    Result shifted = witness.solution;
    for (const auto& [var, value] : mender.patch())
        ResultAccess::values(shifted)[var] = value;
    return shifted;
}

} // namespace frond::detail
