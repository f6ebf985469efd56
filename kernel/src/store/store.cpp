// Logging events, and reading the log.

#include "store/store.hpp"

#include <algorithm>

namespace frond::detail {

using Kind = Cause::Kind;

Store::Store() {
    declare(0, {{0, 0}});
}

void Store::declare(VarId var, const IntervalSet& domain) {
    setDeclared(var, domain);
    latest_.resize(2 * varCount(), none);
    earlier_.resize(2 * varCount());
    assignment_.resize(varCount(), none);
}

Cause Store::keep(FactSpan reason) {
    const Cause cause(Kind::Stored, actor_, static_cast<std::uint32_t>(reasons_.size()));
    for (const Fact fact : reason)
        if (!fact.isBound() || fact.value() > declaredMin(fact.view()))
            reasons_.push_back(fact);
    if (actorGuard_ != Fact::always())
        reasons_.push_back(actorGuard_);
    reasons_.push_back(Fact::always());
    return cause;
}

void Store::dropReason(Cause cause) {
    if (cause.kind() == Kind::Stored)
        reasons_.resize(cause.data());
}

bool Store::refuse(Fact fact, Cause cause) {
    refused_ = {fact, cause, level_, fact.value()};
    return false;
}

bool Store::implyValueFact(Fact fact, Cause cause) {
    if (isFalse(fact))
        return refuse(fact, cause);
    const View x = View::of(fact.var());
    if (fact.value() == declaredMin(x) || fact.value() == declaredMax(x))
        return imply(normal(fact), cause);
    if (fact.isEqual()) {
        logAssignment(fact, cause);
        followAssignment(x.var());
    } else {
        logHole(x.var(), {fact.value(), fact.value()}, cause);
    }
    return true;
}

bool Store::removeRange(View x, Interval range, FactSpan reason) {
    range = x.orient(range);
    x = View::of(x.var());
    if (range.min > range.max)
        return true;
    if (range.min <= declaredMin(x))
        return infer(atLeast(x, range.max + 1), reason);
    if (range.max >= declaredMax(x))
        return infer(atMost(x, range.min - 1), reason);
    if (range.min <= min(x) && max(x) <= range.max) {
        Facts covered(reason.begin(), reason.end());
        covered.insert(covered.end(), {atLeast(x, range.min), atMost(x, range.max)});
        return fail(covered);
    }
    for (Value first = after(x, range.min - 1); first <= std::min(range.max, max(x));) {
        const Holes& holes = makeHoles(x.var());
        const Value last =
            holes.isNarrow() ? first : holes.firstIn({first, std::min(range.max, max(x))}) - 1;
        logHole(x.var(), {first, last}, keep(reason));
        first = after(x, last);
    }
    return true;
}

void Store::logHole(VarId var, Interval values, Cause cause) {
    const View x = View::of(var);
    makeHoles(var).punch(values, now());
    log_.push_back({notEqual(x, values.min), cause, level_, values.max});
    if (values.min == min(x))
        settle(x);
    else if (values.max == max(x))
        settle(-x);
}

void Store::logAssignment(Fact fact, Cause cause) {
    assignment_[fact.var()] = now();
    log_.push_back({fact, cause, level_, 0});
}

void Store::followAssignment(VarId var) {
    const View x = View::of(var);
    const Value value = log_[assignment_[var]].fact.value();
    for (const Fact bound : {atLeast(x, value), atMost(x, value)})
        if (!isTrue(bound))
            logBound(bound, Kind::Assignment);
}

void Store::settle(View x) {
    if (const Holes* holes = holesOf(x.var()))
        skipHoles(x, *holes);
    if (isFixed(x) && !isBinary(x) && assignment_[x.var()] == none)
        logAssignment(equal(x, min(x)), Kind::BoundsMeet);
}

void Store::skipHoles(View x, const Holes& holes) {
    Value target = min(x);
    const auto catchUp = [&] {
        if (target > min(x))
            logBound(atLeast(x, target), Kind::HoleSkip);
    };
    while (holes.has(x.orient(target))) {
        const Holes::Run run = holes.runAt(x.orient(target));
        const Interval values = x.orient(run.values);
        if (run.event != none && values.min != values.max) {
            // No single fact says that a range is missing, so the bound borrows the range's reason.
            catchUp();
            const Cause lender = log_[run.event].cause;
            const Cause cause(Kind::Stored, lender.id(), static_cast<EventId>(reasons_.size()));
            for (std::size_t i = lender.data(); reasons_[i] != Fact::always(); ++i)
                reasons_.push_back(Fact(reasons_[i]));
            reasons_.insert(reasons_.end(), {atLeast(x, values.min), Fact::always()});
            logBound(atLeast(x, values.max + 1), cause);
        }
        target = values.max + 1;
    }
    catchUp();
}

EventId Store::earlierEventOf(Fact bound) const {
    const std::vector<EventId>& chain = earlier_[bound.view().index()];
    const auto isTooWeak = [&](EventId id) { return log_[id].fact.value() < bound.value(); };
    return *std::partition_point(chain.begin(), chain.end() - 1, isTooWeak);
}

EventId Store::eventOfValueFact(Fact fact) const {
    const View x = View::of(fact.var());
    const Value value = fact.value();
    if (fact.isEqual())
        return assignment_[x.var()] != none ? assignment_[x.var()] : eventOf(normal(fact));
    if (value < declaredMin(x) || value > declaredMax(x))
        return none;
    // A hole is logged only between the bounds, so it is older than a bound that passed it.
    if (const Holes* holes = holesOf(x.var()); holes != nullptr && holes->has(value))
        return holes->runAt(value).event;
    return eventOf(value < min(x) ? atLeast(x, value + 1) : atMost(x, value - 1));
}

EventId Store::successorOf(EventId boundEvent) const {
    const Fact bound = log_[boundEvent].fact;
    const Fact higher = bound.withValue(bound.value() + 1);
    return isTrue(higher) ? eventOf(higher) : none;
}

std::size_t Store::risesSince(View x, EventId time) const {
    if (latest_[x.index()] == none || latest_[x.index()] < time)
        return 0;
    const std::vector<EventId>& chain = earlier_[x.index()];
    return 1 + (chain.end() - std::lower_bound(chain.begin(), chain.end(), time));
}

Value Store::minBefore(View x, EventId time) const {
    const EventId latest = latest_[x.index()];
    if (latest == none || latest < time)
        return min(x);
    const std::vector<EventId>& chain = earlier_[x.index()];
    if (chain.empty() || chain.back() < time)
        return log_[latest].extent;
    return log_[*std::lower_bound(chain.begin(), chain.end(), time)].extent;
}

void Store::explain(const Event& event, Fact need, Facts& reason) const {
    const Value value = event.fact.value();
    switch (event.cause.kind()) {
    case Kind::Stored:
        for (std::size_t i = event.cause.data(); reasons_[i] != Fact::always(); ++i)
            reason.push_back(reasons_[i]);
        break;
    case Kind::HoleSkip: {
        const View x = event.fact.view();
        reason.push_back(atLeast(x, event.extent));
        for (Value skipped = event.extent; skipped < need.value();) {
            const Holes::Run run = holesOf(x.var())->runAt(x.orient(skipped));
            if (run.event != none)
                reason.push_back(notEqual(x, skipped));
            skipped = x.orient(run.values).max + 1;
        }
        break;
    }
    case Kind::Assignment:
        reason.push_back(equal(event.fact.view(), value));
        break;
    case Kind::BoundsMeet:
        reason.push_back(atLeast(View::of(event.fact.var()), value));
        reason.push_back(atMost(View::of(event.fact.var()), value));
        break;
    default:
        break;
    }
}

} // namespace frond::detail
