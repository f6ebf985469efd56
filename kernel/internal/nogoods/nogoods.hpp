#pragma once

#include "nogoods/support.hpp"
#include "store/slots.hpp"
#include "store/store.hpp"

namespace frond::detail {

class SupportIndex;
class Watches;
struct Watch;

/// Facts that cannot all be true: a posted clause, or something that a search derived.
struct Nogood {
    /// Distinct and in normal form. The first two are watched. While a nogood of more than two is
    /// the cause of an event, the first is the one that it made false.
    Facts facts;
    /// Where the last search for a fact to watch ended. Going on from there keeps a long nogood
    /// from taking quadratic time (Gent 2013).
    std::uint32_t lastSpare = 2;
    /// See `Nogoods`; `none` if it is not parked.
    VarId parkedOn = none;
    /// A posted clause has an owner. A derived nogood has `none`, and a support.
    Owner owner = none;
    /// The number of decision levels among its facts when it was learned.
    std::uint32_t glue = 0;
    Support support;
    /// The value of `Nogoods::clock` when it was added.
    std::uint64_t birth = 0;
    float activity = 0;
    bool isLive = false;
    /// A search depends on it, so it may not be dropped to save memory.
    bool isPinned = false;
    /// False spares a search of the watch lists.
    bool wasWatched = false;
};

/// Propagates nogoods by two watched facts.
///
/// Watches survive undoing only in order of time: a watch may rest on a true fact because another
/// fact is false, and out of order that other fact can be undone first. So wherever that may
/// happen, such a nogood is *parked* on the variable of its false fact, and is examined afresh when
/// values of that variable come back. In order, the same can befall a nogood that arrives below
/// the root, *late* for the level at which it could have acted. It is examined after a backjump.
class Nogoods {
public:
    Nogoods();
    Nogoods(const Nogoods& other);
    ~Nogoods();

    void growTo(std::size_t varCount);
    void clearWatches(VarId var);

    /// Adds a posted clause. It sleeps until `wake`.
    NogoodId addClause(Facts facts, Owner owner, const Store& store);
    /// Adds a derived nogood, to be examined at the next propagation.
    NogoodId derive(Facts facts, Support support, const Store& store);
    /// Adds a derived nogood of normal, distinct facts, and makes the first one false. That one is
    /// open; the others are true, and the second is the newest of them.
    NogoodId deriveAndAssert(const Facts& facts, const Support& support, Store& store);
    /// Adds a fact to a nogood that is the cause of no event.
    void weaken(NogoodId id, Fact fact, const Store& store);
    /// None of them may be the cause of an event.
    void remove(std::span<const NogoodId> ids, const Store& store);

    Nogood& operator[](NogoodId id) { return nogoods_[id]; }
    const Nogood& operator[](NogoodId id) const { return nogoods_[id]; }
    /// Those with a support, oldest first.
    [[nodiscard]] const std::vector<NogoodId>& derived();
    /// The derived nogoods older than `time` whose support has `bit`.
    [[nodiscard]] std::vector<NogoodId> restingOn(SupportBit bit, std::uint64_t time);
    /// Prepares `restingOn` for the nogoods derived since the last call. Most nogoods die within
    /// their search, and never cost this.
    void indexSupports();
    [[nodiscard]] std::uint64_t clock() const { return clock_; }
    /// The event that it caused, or `none`.
    [[nodiscard]] EventId eventCausedBy(NogoodId id, const Store& store) const;

    /// Appends the facts by which it caused `event`.
    void explain(NogoodId id, const Event& event, Facts& reason) const {
        const Facts& facts = nogoods_[id].facts;
        if (facts.size() == 2)
            reason.push_back(facts[facts[0] == !event.fact ? 1 : 0]);
        else
            reason.insert(reason.end(), facts.begin() + 1, facts.end());
    }

    [[nodiscard]] bool isAsleep(NogoodId id) const { return sleep_[id] != 0; }
    void putToSleep(NogoodId id) { ++sleep_[id]; }
    void wake(NogoodId id);

    /// Whether events logged from now on may be undone out of order.
    void setParking(bool on) { parking_ = on; }
    /// Values of `var` came back.
    void unpark(VarId var);
    /// The levels above `level` were undone.
    void reviewLate(std::uint32_t level);

    /// When these two fail, `violated()` is the nogood whose facts are all true.
    [[nodiscard]] bool propagate(const Event& event, Store& store);
    [[nodiscard]] bool catchUp(Store& store);
    [[nodiscard]] bool owesWork() const { return !owed_.empty(); }
    [[nodiscard]] NogoodId violated() const { return violated_; }

    /// Calls `visit(id)` for each nogood that exists, awake or not.
    template <class Visit>
    void forEach(Visit visit) const {
        for (NogoodId id = 0; id < nogoods_.size(); ++id)
            if (nogoods_[id].isLive)
                visit(id);
    }
    /// Calls `visit(clause)` for those of the constraints that are posted now.
    template <class Visit>
    void forEachPostedClause(Visit visit) const {
        forEach([&](NogoodId id) {
            if (const Nogood& nogood = nogoods_[id]; nogood.owner != none && !isAsleep(id))
                visit(nogood);
        });
    }
    /// Whether its first two facts stand in their watch lists. For checking: it searches them.
    [[nodiscard]] bool isWatched(NogoodId id, const Store& store);

private:
    NogoodId create(Facts facts);
    [[nodiscard]] bool fire(Fact form, Interval values, Store& store);
    [[nodiscard]] bool fireList(std::vector<Watch>& list, Fact form, Interval values, Store& store);
    /// Makes the first fact false, given that all others are true.
    [[nodiscard]] bool enforce(NogoodId id, Store& store);
    [[nodiscard]] bool enforce(NogoodId id, Fact last, Store& store);
    [[nodiscard]] bool examine(NogoodId id, Store& store);
    void watch(NogoodId id, const Store& store);
    void unwatch(NogoodId id, const Store& store);
    void park(NogoodId id, Fact falseFact);

    Slots<Nogood> nogoods_;
    /// By id, the number of reasons that keep it asleep. It is all that a pair's watch must read.
    std::vector<std::uint32_t> sleep_;
    Cloned<Watches> watches_;
    /// By variable.
    std::vector<std::vector<NogoodId>> parked_;
    /// Each with the level at which it acted, in rising order. A stale id is harmless.
    std::vector<std::pair<std::uint32_t, NogoodId>> late_;
    /// To be examined afresh. A stale id is harmless.
    std::vector<NogoodId> owed_;
    /// How many clauses were added since `catchUp` last ran.
    std::size_t freshClauses_ = 0;
    std::vector<NogoodId> derived_;
    /// Removed, but not released until they are out of `derived_`.
    std::vector<NogoodId> leaving_;
    std::uint64_t clock_ = 0;
    Cloned<SupportIndex> index_;
    /// The derived nogoods born before this time are in the index.
    std::uint64_t indexedUntil_ = 0;
    bool hasUnindexed_ = false;
    NogoodId violated_ = none;
    bool parking_ = true;
};

} // namespace frond::detail
