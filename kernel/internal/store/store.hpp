#pragma once

#include "store/domains.hpp"

#include <initializer_list>
#include <span>
#include <vector>

namespace frond::detail {

using Facts = std::vector<Fact>;

/// A reason in passing: a vector, or facts in braces.
class FactSpan : public std::span<const Fact> {
public:
    FactSpan(const Facts& facts) : span(facts) {}
    FactSpan(const std::initializer_list<Fact>& facts) : span(facts.begin(), facts.size()) {}
};

/// The domains, and the one log of events that made them what they are.
///
/// Every true fact is declared, or has one earliest event that makes it true: a fixed variable
/// has an event `x == value` beside those of its bounds, unless it is binary. Every fact in the
/// reason of an event is made true by an earlier one.
///
/// A change that would empty a domain is not made. It returns false and is kept as `refused()`.
class Store : public Domains {
public:
    Store();

    /// Sets the declared domain of a new variable, or of one that has no event.
    void declare(VarId var, const IntervalSet& domain);

    // What a filter does. A reason is made of facts that are true now.

    [[nodiscard]] bool infer(Fact fact, FactSpan reason) {
        return isTrue(fact) || imply(fact, keep(reason));
    }
    /// Infers `x >= min`, and leaves the reason to `Filter::explain`, which gets `hint` back.
    [[nodiscard]] bool inferLazily(View x, Value min, std::uint32_t hint) {
        const Fact fact = atLeast(x, min);
        return isTrue(fact) || imply(fact, {Cause::Kind::Lazy, actor_, hint});
    }
    [[nodiscard]] bool removeRange(View x, Interval range, FactSpan reason);
    /// Always false.
    [[nodiscard]] bool fail(FactSpan reason) { return infer(Fact::never(), reason); }

    // What the kernel does.

    /// Names the filter that runs next, and a true fact to add to each of its reasons.
    void actAs(FilterId filter, Fact guard) {
        actor_ = filter;
        actorGuard_ = guard;
    }
    [[nodiscard]] std::uint32_t level() const { return level_; }
    void setLevel(std::uint32_t level) { level_ = level; }

    /// Makes true a fact that is not.
    [[nodiscard]] bool imply(Fact fact, Cause cause) {
        if (!fact.isBound())
            return implyValueFact(fact, cause);
        if (fact.value() > max(fact.view()))
            return refuse(fact, cause);
        logBound(fact, cause);
        if (holesOf(fact.var()) != nullptr || (isFixed(fact.view()) && !isBinary(fact.view())))
            settle(fact.view());
        return true;
    }
    [[nodiscard]] const Event& refused() const { return refused_; }
    /// Frees the reason of `refused()`.
    void forgetRefused() { dropReason(refused_.cause); }

    // The log.

    [[nodiscard]] EventId now() const { return static_cast<EventId>(log_.size()); }
    [[nodiscard]] const Event& event(EventId id) const { return log_[id]; }
    [[nodiscard]] std::span<const Event> eventsFrom(EventId first) const {
        return std::span(log_).subspan(first);
    }

    /// The earliest event that makes a true fact true, or `none` if it is declared.
    [[nodiscard]] EventId eventOf(Fact fact) const {
        if (!fact.isBound())
            return eventOfValueFact(fact);
        const View x = fact.view();
        if (fact.value() <= declaredMin(x))
            return none;
        const EventId latest = latest_[x.index()];
        return log_[latest].extent < fact.value() ? latest : earlierEventOf(fact);
    }
    /// The event that set the present lower bound, or `none`.
    [[nodiscard]] EventId latestEvent(View x) const { return latest_[x.index()]; }
    /// How often the lower bound has risen from event `time` on.
    [[nodiscard]] std::size_t risesSince(View x, EventId time) const;
    /// The event that raised the same bound further, or `none`.
    [[nodiscard]] EventId successorOf(EventId boundEvent) const;
    /// The lower bound just before event `time`.
    [[nodiscard]] Value minBefore(View x, EventId time) const;

    /// Appends the reason why `event` made `need` true, for the causes that the store itself
    /// knows: `Stored`, `HoleSkip`, `Assignment` and `BoundsMeet`.
    void explain(const Event& event, Fact need, Facts& reason) const;

    // Undoing.

    /// Undoes the events from `end` on.
    void truncate(EventId end);
    /// Undoes events, given in order of time, that no other event depends on, and leaves gaps.
    /// `vars` are their variables. May log events that put bounds back on members.
    void undo(std::span<const EventId> events, std::span<const VarId> vars);
    [[nodiscard]] bool isMostlyGaps() const;
    /// Closes the gaps. Returns the new position of each old one, the end of the log included.
    std::vector<EventId> compact();
    /// Changes whenever events are undone.
    [[nodiscard]] std::uint64_t epoch() const { return epoch_; }
    /// Values that undoing has put back since the last call, up to the largest 64-bit number.
    std::uint64_t takeRestoredCount();

private:
    Cause keep(FactSpan reason);
    void dropReason(Cause cause);
    bool refuse(Fact fact, Cause cause);

    bool implyValueFact(Fact fact, Cause cause);
    void logBound(Fact fact, Cause cause) {
        const View x = fact.view();
        pushOnChain(x, now());
        log_.push_back({fact, cause, level_, min(x)});
        setMin(x, fact.value());
    }
    void logHole(VarId var, Interval values, Cause cause);
    void logAssignment(Fact fact, Cause cause);
    void pushOnChain(View x, EventId id) {
        EventId& latest = latest_[x.index()];
        if (latest != none)
            earlier_[x.index()].push_back(latest);
        latest = id;
    }
    void popChain(View x);
    void unlinkUndone(View x, EventId first);
    void revert(const Event& event);

    /// Moves the lower bound off holes, and logs the assignment if that fixes the variable.
    void settle(View x);
    void skipHoles(View x, const Holes& holes);
    void followAssignment(VarId var);

    [[nodiscard]] EventId earlierEventOf(Fact bound) const;
    [[nodiscard]] EventId eventOfValueFact(Fact fact) const;

    std::vector<Event> log_;
    /// Stored reasons, in the order of their events, each ended by `Fact::always()`.
    Facts reasons_;
    /// For each view, the chain of its bound events, which rise in time and in value. The newest
    /// is kept apart, so that most look-ups touch no vector and a Boolean allocates none.
    std::vector<EventId> latest_;
    std::vector<std::vector<EventId>> earlier_;
    std::vector<EventId> assignment_;

    Event refused_{Fact::never(), Cause::Kind::Decision, 0, 0};
    std::uint32_t level_ = 0;
    FilterId actor_ = 0;
    Fact actorGuard_;
    std::size_t gaps_ = 0;
    std::uint64_t epoch_ = 0;
    Wide restored_ = 0;
};

/// The domains as they were just before an event.
class Past {
public:
    Past(const Store& store, EventId time) : store_(&store), time_(time) {}

    [[nodiscard]] Value min(View x) const { return store_->minBefore(x, time_); }
    [[nodiscard]] Value max(View x) const { return -min(-x); }
    [[nodiscard]] Value declaredMin(View x) const { return store_->declaredMin(x); }
    [[nodiscard]] Value declaredMax(View x) const { return store_->declaredMax(x); }
    [[nodiscard]] bool isTrue(Fact fact) const {
        if (!store_->isTrue(fact))
            return false;
        const EventId event = store_->eventOf(fact);
        return event == none || event < time_;
    }
    [[nodiscard]] bool contains(View x, Value value) const { return !isTrue(notEqual(x, value)); }

private:
    const Store* store_;
    EventId time_;
};

} // namespace frond::detail
