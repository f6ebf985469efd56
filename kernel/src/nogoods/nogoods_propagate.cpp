// Propagating nogoods.

#include "nogoods/nogoods.hpp"

#include "nogoods/watches.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// An unwatched fact that is not true, or null.
Fact* findSpare(Nogood& nogood, const Store& store) {
    const auto size = static_cast<std::uint32_t>(nogood.facts.size());
    std::uint32_t index = nogood.lastSpare;
    for (std::uint32_t tried = 2; tried < size; ++tried) {
        if (!store.isTrue(nogood.facts[index])) {
            nogood.lastSpare = index;
            return &nogood.facts[index];
        }
        index = index + 1 < size ? index + 1 : 2;
    }
    return nullptr;
}

} // namespace

[[gnu::flatten]] bool Nogoods::propagate(const Event& event, Store& store) {
    const Fact fact = event.fact;
    if (fact.isEqual())
        return fire(fact, {fact.value(), fact.value()}, store);
    if (fact.isNotEqual())
        return fire(fact, event.hole(), store);
    const View x = fact.view();
    const Interval passed{event.extent, fact.value() - 1};
    return fire(fact, {passed.min + 1, passed.max + 1}, store) &&
           fire(notEqual(x, 0), x.orient(passed), store);
}

inline bool Nogoods::fire(Fact form, Interval values, Store& store) {
    return !watches_->mayHold(form) || watches_->allLists(form, values, [&](WatchList& list) {
        return fireList(list, form, values, store);
    });
}

void Nogoods::park(NogoodId id, Fact falseFact) {
    if (nogoods_[id].parkedOn != none)
        return;
    nogoods_[id].parkedOn = falseFact.var();
    parked_[falseFact.var()].push_back(id);
}

inline bool Nogoods::enforce(NogoodId id, Fact last, Store& store) {
    if (store.isTrue(last)) {
        violated_ = id;
        return false;
    }
    if (parking_)
        park(id, last);
    return store.isFalse(last) || store.imply(!last, {Cause::Kind::Nogood, id});
}

bool Nogoods::enforce(NogoodId id, Store& store) {
    const Facts& facts = nogoods_[id].facts;
    return enforce(id, facts.empty() ? Fact::always() : facts[0], store);
}

bool Nogoods::fireList(WatchList& list, Fact form, Interval values, Store& store) {
    const auto width = static_cast<std::uint64_t>(values.max - values.min);
    const auto end = list.end();
    auto kept = list.begin();
    auto next = list.begin();
    bool consistent = true;
    while (next != end && consistent) {
        Watch& watch = *kept++ = *next++;
        if (static_cast<std::uint64_t>(watch.value - values.min) > width)
            continue;
        const NogoodId id = watch.nogood;
        if (store.isFalse(watch.blocker)) {
            if (parking_)
                park(id, watch.blocker);
            continue;
        }
        if (isAsleep(id)) {
            --kept;
            continue;
        }
        if (watch.isPair) {
            consistent = enforce(id, watch.blocker, store);
            continue;
        }
        Nogood& nogood = nogoods_[id];
        Facts& facts = nogood.facts;
        if (facts.size() > 1 && facts[0] == form.withValue(watch.value))
            std::swap(facts[0], facts[1]);
        watch.blocker = facts[0];
        Fact* spare = store.isFalse(facts[0]) ? nullptr : findSpare(nogood, store);
        if (spare == nullptr) {
            consistent = enforce(id, store);
            continue;
        }
        std::swap(facts[1], *spare);
        watch.value = facts[1].value();
        if (WatchList& target = watches_->listOf(facts[1], store); &target != &list)
            target.push_back(*--kept);
    }
    list.erase(kept, next);
    return consistent;
}

/// Chooses the watches anew, and propagates the nogood if it has one fact left.
bool Nogoods::examine(NogoodId id, Store& store) {
    Facts& facts = nogoods_[id].facts;
    unwatch(id, store);
    // Best to watch is a false fact, then an open one, then the one that became true last.
    const auto rank = [&](Fact fact) -> std::uint64_t {
        if (store.isTrue(fact))
            return store.eventOf(fact);
        return std::uint64_t{none} + (store.isFalse(fact) ? 1 : 0);
    };
    const auto byRank = [&](Fact a, Fact b) { return rank(a) < rank(b); };
    for (auto slot = facts.begin(); slot != facts.end() && slot - facts.begin() < 2; ++slot)
        std::iter_swap(slot, std::max_element(slot, facts.end(), byRank));
    watch(id, store);
    if (facts.size() > 1 && !store.isTrue(facts[1]))
        return true;
    if (!enforce(id, store))
        return false;
    if (!parking_)
        late_.emplace_back(store.level(), id);
    return true;
}

bool Nogoods::catchUp(Store& store) {
    // Clauses just posted lie scattered among their constraints' definitions. Copies that are made
    // in one go lie side by side, which spares a search many cache misses.
    if (constexpr std::size_t many = 10'000; std::exchange(freshClauses_, 0) > many) {
        std::vector<Facts> scattered;
        scattered.reserve(owed_.size());
        for (const NogoodId id : owed_)
            scattered.push_back(std::exchange(nogoods_[id].facts, Facts(nogoods_[id].facts)));
    }
    // Oldest first, so that posted constraints get the credit before what was learned from them.
    auto next = owed_.begin();
    for (; next != owed_.end(); ++next)
        if (nogoods_[*next].isLive && !isAsleep(*next) && !examine(*next, store))
            break;
    owed_.erase(owed_.begin(), next);
    return owed_.empty();
}

} // namespace frond::detail
