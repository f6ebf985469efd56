// Taking events out of the log: from its end, or from its middle.

#include "store/store.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace frond::detail {

void Store::popChain(View x) {
    std::vector<EventId>& chain = earlier_[x.index()];
    latest_[x.index()] = chain.back();
    chain.pop_back();
}

/// Undoes an event that is not a bound, or is the newest bound of its view.
inline void Store::revert(const Event& event) {
    if (event.fact.isBound()) {
        const View x = event.fact.view();
        setMin(x, event.extent);
        if (event.extent == declaredMin(x))
            latest_[x.index()] = none;
        else
            popChain(x);
    } else if (event.fact.isEqual()) {
        assignment_[event.fact.var()] = none;
    } else {
        holesOf(event.fact.var())->fill(event.fact.value());
    }
}

void Store::truncate(EventId end) {
    ++epoch_;
    Wide restored = 0;
    for (EventId id = now(); id-- > end;) {
        const Event& event = log_[id];
        dropReason(event.cause);
        if (event.isUndone()) {
            --gaps_;
            continue;
        }
        if (event.fact.isBound())
            restored += countMembers(event.fact.view(), {event.extent, event.fact.value() - 1});
        else if (event.fact.isNotEqual())
            restored += event.extent - event.fact.value() + 1;
        revert(event);
    }
    log_.erase(log_.begin() + end, log_.end());
    restored_ += restored;
}

/// Drops from the chain of `x` the undone events from `first` on, unless that has been done.
void Store::unlinkUndone(View x, EventId first) {
    std::vector<EventId>& chain = earlier_[x.index()];
    if (latest_[x.index()] == first) {
        revert(log_[first]);
        return;
    }
    const auto from = std::lower_bound(chain.begin(), chain.end(), first) - chain.begin();
    if (from == std::ssize(chain) || chain[from] != first)
        return;
    chain.push_back(std::exchange(latest_[x.index()], none));
    chain.erase(std::remove_if(chain.begin() + from, chain.end(),
                               [&](EventId id) { return log_[id].isUndone(); }),
                chain.end());
    Value bound = log_[first].extent;
    for (auto survivor = chain.begin() + from; survivor != chain.end(); ++survivor)
        log_[*survivor].extent = std::exchange(bound, log_[*survivor].fact.value());
    setMin(x, bound);
    if (!chain.empty())
        popChain(x);
}

void Store::undo(std::span<const EventId> events, std::span<const VarId> vars) {
    ++epoch_;
    for (const VarId var : vars)
        restored_ -= size(View::of(var));
    for (const EventId id : events)
        log_[id].level = none;
    gaps_ += events.size();
    for (const EventId id : events) {
        if (log_[id].fact.isBound())
            unlinkUndone(log_[id].fact.view(), id);
        else
            revert(log_[id]);
    }
    for (const VarId var : vars) {
        if (assignment_[var] != none)
            followAssignment(var);
        settle(View::of(var));
        settle(-View::of(var));
        restored_ += size(View::of(var));
    }
}

bool Store::isMostlyGaps() const {
    constexpr std::size_t fewestWorthClosing = 256;
    return gaps_ >= fewestWorthClosing && 2 * gaps_ > log_.size();
}

std::vector<EventId> Store::compact() {
    for (const Event& event : log_) {
        if (event.fact.isBound()) {
            latest_[event.fact.view().index()] = none;
            earlier_[event.fact.view().index()].clear();
        }
    }
    std::vector<EventId> moved;
    moved.reserve(log_.size() + 1);
    Facts reasons;
    EventId next = 0;
    for (Event event : log_) {
        moved.push_back(next);
        if (event.isUndone())
            continue;
        if (event.cause.kind() == Cause::Kind::Stored) {
            const auto start = static_cast<std::uint32_t>(reasons.size());
            explain(event, event.fact, reasons);
            reasons.push_back(Fact::always());
            event.cause = {Cause::Kind::Stored, event.cause.id(), start};
        }
        if (event.fact.isBound())
            pushOnChain(event.fact.view(), next);
        else if (event.fact.isEqual())
            assignment_[event.fact.var()] = next;
        else
            holesOf(event.fact.var())->punch(event.hole(), next);
        log_[next++] = event;
    }
    moved.push_back(next);
    log_.erase(log_.begin() + next, log_.end());
    reasons_ = std::move(reasons);
    gaps_ = 0;
    return moved;
}

std::uint64_t Store::takeRestoredCount() {
    constexpr Wide most = std::numeric_limits<std::uint64_t>::max();
    return static_cast<std::uint64_t>(std::min(std::exchange(restored_, 0), most));
}

} // namespace frond::detail
