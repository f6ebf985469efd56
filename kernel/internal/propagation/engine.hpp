#pragma once

#include "nogoods/nogoods.hpp"
#include "propagation/differences.hpp"
#include "propagation/postings.hpp"
#include "store/variables.hpp"

#include <functional>

namespace frond::detail {

class Dependents;
class Filter;
class Filters;
class Inspector;
class Outline;
class Trace;
struct Summation;

/// True facts that cannot hold together, given the causes.
struct Conflict {
    Facts facts;
    std::vector<Cause> causes;
    /// Set if the causes are sums that add up to it.
    std::shared_ptr<const Summation> summation{};
};

enum class Outcome { Fixpoint, Conflict, Interrupted };

/// Hears of events just before they are undone.
class UndoListener {
public:
    virtual ~UndoListener() = default;
    /// Some of them may be gaps.
    virtual void undoing(std::span<const Event> events) = 0;
};

/// Propagation and retraction over one store. engine.cpp propagates, reasons.cpp reads causes,
/// and retraction/ takes constraints and decisions back.
///
/// Work that a contradiction or an interruption cut short stays owed: every queue keeps the item
/// that failed, so the next propagation after a retraction picks up there.
class Engine {
public:
    Engine();
    /// For another thread to search, from a fixpoint with no decision. Ids and support bits mean
    /// the same in both. It lacks the users' propagators, so it may have more solutions.
    Engine(const Engine& other);
    ~Engine();

    [[nodiscard]] const Store& store() const { return store_; }
    Variables& variables() { return variables_; }
    [[nodiscard]] const Variables& variables() const { return variables_; }
    Postings& postings() { return postings_; }
    [[nodiscard]] const Postings& postings() const { return postings_; }
    Filters& filters() { return *filters_; }
    Differences& differences() { return differences_; }
    [[nodiscard]] const Differences& differences() const { return differences_; }
    Nogoods& nogoods() { return nogoods_; }
    [[nodiscard]] const Nogoods& nogoods() const { return nogoods_; }

    VarId declare(const IntervalSet& domain, std::string name);
    VarId declareHidden(const IntervalSet& domain, Owner owner);
    /// False for a hidden variable whose constraint is not posted.
    [[nodiscard]] bool isInUse(VarId var) const {
        return postings_.isPosted(variables_.owner(var));
    }

    /// Tells `outline` what the connected filters say, as far as it has words for that.
    void outlineFilters(Outline& outline) const;
    /// The most filters that there have been at once.
    [[nodiscard]] std::size_t filterSlots() const;
    [[nodiscard]] const Filter& filter(FilterId id) const;
    [[nodiscard]] Fact guardOf(FilterId id) const;
    /// Rising, with the guard's variable, and without those that have one declared value.
    [[nodiscard]] std::vector<VarId> scopeOf(FilterId id) const;

    // Propagation.

    /// Runs to a fixpoint or a conflict, or until `shouldStop`, which is polled now and then.
    Outcome propagate(const std::function<bool()>& shouldStop = {});
    /// The same for a user, between searches. It also pays for the indices that keep the cost of
    /// the next retraction local.
    Outcome propagateAtRest(const std::function<bool()>& shouldStop = {});
    /// A running count of the events dispatched, and of the variables that heavy filters have read.
    [[nodiscard]] std::uint64_t work() const { return work_; }
    /// A running count of the facts in the reasons that filters have given.
    [[nodiscard]] std::uint64_t factsExplained() const { return factsExplained_; }
    /// After `Outcome::Conflict`.
    [[nodiscard]] const Conflict& conflict() const { return conflict_; }

    /// Null turns them off.
    void setTrace(std::unique_ptr<Trace> trace);
    void setInspector(std::unique_ptr<Inspector> inspector);
    [[nodiscard]] bool isInspected() const { return inspector_ != nullptr; }

    // Reasons.

    /// Appends facts, all made true earlier, from which the cause of an event derives `need`.
    /// `need` is the event's fact or one that the event made true with it.
    void explain(EventId event, Fact need, Facts& reason) const {
        explain(store_.event(event), event, need, reason);
    }
    /// `none` for a decision, a derived nogood or a rule of domains.
    [[nodiscard]] Owner ownerOf(Cause cause) const;
    /// Whether a nogood stands for propagation that was summed or condensed, and not for a search.
    [[nodiscard]] bool isShortcut(NogoodId id) const;
    /// Adds the constraints that the cause itself stands for.
    void addSupport(Cause cause, Support& support);
    void addSupport(Owner owner, Support& support) { supportBits_.add(owner, support); }
    /// Adds all constraints behind an event before `rootEnd()`.
    void addRootSupport(EventId event, Support& support);
    /// Whether a support that is exact names a constraint that is not posted.
    [[nodiscard]] bool restsOnRetracted(const Support& support) const;
    /// Appends the posted constraints that a support may stand for.
    void listOwners(const Support& support, std::vector<Owner>& owners) const;

    // Constraints. No decision may be in force, but for `connect`.

    /// Also retracts the indirect constraints that were posted under it.
    void retract(Owner owner);
    void reinstate(Owner owner);
    /// Frees a retracted constraint, and the nogoods that rested on it.
    void erase(Owner owner);
    /// Undoes what these nogoods caused. They have been put to sleep.
    void undoEventsOf(std::span<const NogoodId> ids);
    void connect(const Parts& parts);
    /// Only for parts that have caused no event, or whose events are undone.
    void disconnect(const Parts& parts);
    /// Frees parts that are not connected.
    void discard(Parts& parts);

    // Search. It begins at a fixpoint, and ends by undoing all that was logged since.

    struct SearchMode {
        /// Decisions may be retracted from the middle, or nogoods added that hold further back
        /// than the search jumps.
        bool outOfOrder = false;
        /// Filters run only when a variable is decided or fixed.
        bool forwardChecking = false;
    };
    void beginSearch(SearchMode mode, UndoListener* listener);
    void endSearch();

    /// The events of the decisions in force, oldest first. A decision is made on an open fact, so
    /// it logs exactly that fact, and the event stays until the decision is retracted.
    [[nodiscard]] const std::vector<EventId>& decisions() const { return decisions_; }
    [[nodiscard]] std::uint32_t level() const { return static_cast<EventId>(decisions_.size()); }
    /// Events before this one rest on no decision, and no retraction of a decision undoes them.
    [[nodiscard]] EventId rootEnd() const { return rootEnd_ != none ? rootEnd_ : store_.now(); }

    /// The first decision must be made at a fixpoint; so must the others, if a backjump is to stop
    /// short of the root.
    void decide(Fact fact);
    /// Keeps the first `level` decisions. Any level but 0 needs a log in order of decisions.
    void backjump(std::uint32_t level);
    /// Retracts `decisions()[index]` and what depends on it, and keeps the later decisions.
    void retractDecision(std::size_t index);
    /// See `Nogoods::deriveAndAssert`.
    NogoodId learn(const Facts& facts, const Support& support);
    /// Removes derived nogoods during a search, and undoes what they caused. One that caused an
    /// event before `rootEnd()` stays.
    void forget(std::span<const NogoodId> ids);
    std::uint64_t takeRestoredCount() { return store_.takeRestoredCount(); }

private:
    void growToStore();

    Outcome runQueues(const std::function<bool()>& shouldStop);
    bool catchUp();
    bool dispatch(EventId id);
    void wakeForwardChecking(const Event& event);
    bool runFilter(FilterId id);
    /// These record a conflict and return false.
    bool failOnRefusal();
    bool failOnNogood();
    bool failOnCycle(const std::vector<Differences::ArcId>& cycle);

    // In retraction/shortcuts.cpp: two answers to bounds that creep.

    /// Looks for them among the newest events, and returns false if that ends in a conflict.
    bool endCreep();
    /// Replaces the events from `first` on by the bounds that they reached.
    void condense(EventId first);
    void addShortcut(Facts premises, Fact bound, Support support);
    void dropIdleShortcuts();

    void explain(const Event& event, EventId time, Fact need, Facts& reason) const;
    const Support& rootSupport(EventId event);

    void indexDependents();
    /// Undoes these events, which need not be the newest, and all that depend on them.
    void undoWithDependents(std::vector<EventId> seeds);
    void closeGaps();
    void truncate(EventId end, bool unpark);

    Store store_;
    Variables variables_;
    Postings postings_;
    std::unique_ptr<Filters> filters_;
    Differences differences_;
    Nogoods nogoods_;
    SupportBits supportBits_;
    std::unique_ptr<Dependents> dependents_;
    std::unique_ptr<Trace> trace_;
    std::unique_ptr<Inspector> inspector_;

    /// The log is also the queue of events: those before this one have been dispatched.
    EventId dispatched_ = 0;
    bool inConflict_ = false;
    std::uint64_t work_ = 0;
    mutable std::uint64_t factsExplained_ = 0;
    Conflict conflict_;

    SearchMode mode_;
    UndoListener* listener_ = nullptr;
    std::vector<EventId> decisions_;
    EventId searchStart_ = none;
    /// `none` until a decision is made, and again after a backjump to level 0.
    EventId rootEnd_ = none;
    bool inDecisionOrder_ = true;

    /// For root events, an index into `rootSupports_` or `none`; both are emptied whenever root
    /// events are undone or moved.
    std::vector<std::uint32_t> rootSupportOf_;
    std::vector<Support> rootSupports_;

    /// Where the present propagation began, and how long the log may grow before it is condensed.
    EventId runStart_ = 0;
    EventId condenseAt_ = 0;
    /// Nogoods, with their births, that serve only as the cause of one event.
    std::vector<std::pair<NogoodId, std::uint64_t>> shortcuts_;

    /// Scratch space, all false between uses.
    std::vector<bool> isDoomed_;
};

} // namespace frond::detail
