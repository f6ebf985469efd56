// Adding, removing and waking nogoods.

#include "nogoods/nogoods.hpp"

#include "nogoods/support_index.hpp"
#include "nogoods/watches.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace frond::detail {

namespace {

/// Spells the facts normally, and drops those that repeat or always hold. Returns false if one of
/// them can never hold, which makes the nogood empty of meaning.
bool normalise(Facts& facts, const Store& store) {
    for (Fact& fact : facts)
        fact = store.normal(fact);
    std::erase(facts, Fact::always());
    std::sort(facts.begin(), facts.end());
    facts.erase(std::unique(facts.begin(), facts.end()), facts.end());
    return std::find(facts.begin(), facts.end(), Fact::never()) == facts.end();
}

Facts normalised(Facts facts, const Store& store) {
    return normalise(facts, store) ? std::move(facts) : Facts{Fact::never()};
}

/// The facts that have a watch: none of a nogood that can never be violated.
std::span<const Fact> watched(const Nogood& nogood) {
    if (nogood.facts.empty() || nogood.facts.front() == Fact::never())
        return {};
    return std::span(nogood.facts).first(std::min<std::size_t>(2, nogood.facts.size()));
}

template <class List, class IsGone>
void sweep(std::vector<List*>& lists, IsGone isGone) {
    std::sort(lists.begin(), lists.end());
    lists.erase(std::unique(lists.begin(), lists.end()), lists.end());
    for (List* list : lists)
        std::erase_if(*list, isGone);
}

} // namespace

Nogoods::Nogoods()
    : watches_(std::make_unique<Watches>()), index_(std::make_unique<SupportIndex>()) {}

Nogoods::Nogoods(const Nogoods& other) = default;

Nogoods::~Nogoods() = default;

void Nogoods::growTo(std::size_t varCount) {
    watches_->growTo(varCount);
    parked_.resize(varCount);
}

void Nogoods::clearWatches(VarId var) {
    watches_->clear(var);
}

NogoodId Nogoods::create(Facts facts) {
    const NogoodId id = nogoods_.acquire();
    Nogood& nogood = nogoods_[id];
    nogood.facts = std::move(facts);
    nogood.birth = clock_++;
    nogood.isLive = true;
    sleep_.resize(nogoods_.size());
    sleep_[id] = 0;
    return id;
}

NogoodId Nogoods::addClause(Facts facts, Owner owner, const Store& store) {
    const NogoodId id = create(normalised(std::move(facts), store));
    nogoods_[id].owner = owner;
    putToSleep(id);
    ++freshClauses_;
    return id;
}

NogoodId Nogoods::derive(Facts facts, Support support, const Store& store) {
    const NogoodId id = create(normalised(std::move(facts), store));
    nogoods_[id].support = std::move(support);
    derived_.push_back(id);
    hasUnindexed_ = true;
    owed_.push_back(id);
    return id;
}

NogoodId Nogoods::deriveAndAssert(const Facts& facts, const Support& support, Store& store) {
    const NogoodId id = create(facts);
    nogoods_[id].support = support;
    derived_.push_back(id);
    hasUnindexed_ = true;
    watch(id, store);
    [[maybe_unused]] const bool wasOpen = enforce(id, store);
    return id;
}

void Nogoods::weaken(NogoodId id, Fact fact, const Store& store) {
    unwatch(id, store);
    Facts& facts = nogoods_[id].facts;
    facts.push_back(fact);
    facts = normalised(std::move(facts), store);
    owed_.push_back(id);
}

void Nogoods::remove(std::span<const NogoodId> ids, const Store& store) {
    std::vector<WatchList*> watchLists;
    std::vector<std::vector<NogoodId>*> parkedLists;
    for (const NogoodId id : ids) {
        Nogood& nogood = nogoods_[id];
        for (const Fact fact : watched(nogood))
            watchLists.push_back(&watches_->listOf(fact, store));
        if (nogood.parkedOn != none)
            parkedLists.push_back(&parked_[nogood.parkedOn]);
        if (nogood.owner == none)
            leaving_.push_back(id);
        else
            nogoods_.release(id);
        nogood = {};
    }
    sweep(watchLists, [&](const Watch& watch) { return !nogoods_[watch.nogood].isLive; });
    sweep(parkedLists, [&](NogoodId id) { return !nogoods_[id].isLive; });
    if (2 * leaving_.size() > derived_.size())
        std::ignore = derived();
}

const std::vector<NogoodId>& Nogoods::derived() {
    if (!leaving_.empty())
        std::erase_if(derived_, [&](NogoodId id) { return !nogoods_[id].isLive; });
    for (const NogoodId id : leaving_)
        nogoods_.release(id);
    leaving_.clear();
    return derived_;
}

void Nogoods::indexSupports() {
    if (!std::exchange(hasUnindexed_, false))
        return;
    const std::vector<NogoodId>& all = derived();
    for (auto id = all.rbegin(); id != all.rend() && nogoods_[*id].birth >= indexedUntil_; ++id)
        index_->add(*id, nogoods_[*id].support);
    indexedUntil_ = clock_;
}

std::vector<NogoodId> Nogoods::restingOn(SupportBit bit, std::uint64_t time) {
    indexSupports();
    if (bit == none)
        return {};
    std::vector<NogoodId> found = index_->holdersOf(
        bit, [&](std::size_t id) -> const Support& { return nogoods_[id].support; });
    std::erase_if(found, [&](NogoodId id) { return nogoods_[id].birth >= time; });
    return found;
}

EventId Nogoods::eventCausedBy(NogoodId id, const Store& store) const {
    for (const Fact fact : watched(nogoods_[id])) {
        const EventId event = store.isFalse(fact) ? store.eventOf(!fact) : none;
        if (event == none)
            continue;
        if (const Cause cause = store.event(event).cause;
            cause.kind() == Cause::Kind::Nogood && cause.id() == id)
            return event;
    }
    return none;
}

void Nogoods::wake(NogoodId id) {
    if (--sleep_[id] == 0)
        owed_.push_back(id);
}

void Nogoods::unpark(VarId var) {
    for (const NogoodId id : parked_[var]) {
        nogoods_[id].parkedOn = none;
        owed_.push_back(id);
    }
    parked_[var].clear();
}

void Nogoods::reviewLate(std::uint32_t level) {
    for (; !late_.empty() && late_.back().first > level; late_.pop_back())
        owed_.push_back(late_.back().second);
}

void Nogoods::watch(NogoodId id, const Store& store) {
    const std::span<const Fact> facts = watched(nogoods_[id]);
    const bool isPair = nogoods_[id].facts.size() == 2;
    for (std::size_t i = 0; i < facts.size(); ++i)
        watches_->listOf(facts[i], store)
            .push_back({facts[i].value(), facts[facts.size() - 1 - i], id, isPair});
    nogoods_[id].wasWatched = true;
}

bool Nogoods::isWatched(NogoodId id, const Store& store) {
    const std::span<const Fact> facts = watched(nogoods_[id]);
    return std::all_of(facts.begin(), facts.end(), [&](Fact fact) {
        const WatchList& list = watches_->listOf(fact, store);
        return std::any_of(list.begin(), list.end(), [&](const Watch& watch) {
            return watch.nogood == id && watch.value == fact.value();
        });
    });
}

void Nogoods::unwatch(NogoodId id, const Store& store) {
    if (!std::exchange(nogoods_[id].wasWatched, false))
        return;
    for (const Fact fact : watched(nogoods_[id]))
        std::erase_if(watches_->listOf(fact, store),
                      [&](const Watch& watch) { return watch.nogood == id; });
}

} // namespace frond::detail
