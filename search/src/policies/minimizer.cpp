#include "policies/minimizer.hpp"

namespace frond::detail {

namespace {

constexpr int deepestDerivation = 30;

std::uint64_t levelBit(const Event& event) {
    return std::uint64_t{1} << (event.level % 64);
}

} // namespace

template <class Visit>
void Minimizer::forEachBound(Fact fact, Visit visit) {
    if (fact.isBound()) {
        visit(fact);
    } else if (fact.isEqual()) {
        visit(atLeast(View::of(fact.var()), fact.value()));
        visit(atMost(View::of(fact.var()), fact.value()));
    }
}

inline bool Minimizer::isHeld(Fact fact, EventId user) const {
    const auto holds = [&](Fact bound) {
        const Held& held = held_[bound.view().index()];
        return held.usableFrom <= user && held.value >= bound.value();
    };
    if (fact.isBound())
        return holds(fact);
    const View x = View::of(fact.var());
    const Value step = fact.isEqual() ? 0 : 1;
    const bool above = holds(atLeast(x, fact.value() + step));
    const bool below = holds(atMost(x, fact.value() - step));
    return fact.isEqual() ? above && below : above || below;
}

void Minimizer::keep(const Lesson::Premise& premise) {
    forEachBound(premise.fact, [&](Fact bound) {
        if (Held& held = held_[bound.view().index()]; held.value == bound.value())
            held.usableFrom = 0;
    });
}

/// Newest first, a premise is dropped if those already seen imply it.
void Minimizer::dropSubsumed(Lesson& lesson) {
    const Store& store = engine_->store();
    const auto hold = [&](const Lesson::Premise& premise) {
        forEachBound(premise.fact, [&](Fact bound) {
            if (!isHeld(bound, none - 1)) {
                held_[bound.view().index()] = {bound.value(), premise.event + 1};
                touched_.push_back(bound.view());
            }
        });
    };
    hold(lesson.uip);
    keep(lesson.uip);
    levels_ = 0;
    auto kept = lesson.others.begin();
    for (const Lesson::Premise& premise : lesson.others) {
        if (isHeld(premise.fact, none - 1))
            continue;
        hold(premise);
        levels_ |= levelBit(store.event(premise.event));
        if (!premise.fact.isBound())
            implied_.add(premise.event, premise.fact, store);
        *kept++ = premise;
    }
    lesson.others.erase(kept, lesson.others.end());
}

inline bool Minimizer::isAvailable(Fact fact, EventId user, int depth, Support& support) {
    if (isHeld(fact, user))
        return true;
    const Store& store = engine_->store();
    const EventId id = store.eventOf(fact);
    if (id == none)
        return true;
    if (id < engine_->rootEnd()) {
        if (implied_.add(id, fact, store))
            engine_->addRootSupport(id, support);
        return true;
    }
    if (id < floorEnd_) {
        support.add(SupportBits::assumptionBit);
        return true;
    }
    const Event& event = store.event(id);
    if (implied_.has(id)) {
        const Fact known = implied_[id];
        if (!event.fact.isBound() || known == fact ||
            (known.isBound() && known.value() >= event.restate(fact).value()))
            return true;
    }
    if (hopeless_.has(id) || (levels_ & levelBit(event)) == 0)
        return false;
    if (depth == deepestDerivation || !isDerivable(id, fact, depth + 1, support)) {
        hopeless_.add(id, fact, store);
        return false;
    }
    implied_.drop(id);
    implied_.add(id, event.restate(fact), store);
    return true;
}

bool Minimizer::isDerivable(EventId event, Fact need, int depth, Support& support) {
    const Cause cause = engine_->store().event(event).cause;
    if (cause.kind() == Cause::Kind::Decision)
        return false;
    const std::size_t first = reasons_.size();
    engine_->explain(event, need, reasons_);
    const std::size_t end = reasons_.size();
    std::size_t next = first;
    while (next < end && isAvailable(reasons_[next], event, depth, support))
        ++next;
    reasons_.resize(first);
    if (next == end)
        engine_->addSupport(cause, support);
    return next == end;
}

void Minimizer::minimize(Lesson& lesson) {
    const Store& store = engine_->store();
    floorEnd_ = floor_ != nullptr ? floor_->end(*engine_) : 0;
    held_.resize(2 * store.varCount());
    implied_.reset(store.now());
    hopeless_.reset(store.now());
    dropSubsumed(lesson);

    auto kept = lesson.others.begin();
    for (const Lesson::Premise& premise : lesson.others) {
        if (!isDerivable(premise.event, premise.fact, 0, lesson.support)) {
            keep(premise);
            *kept++ = premise;
        }
    }
    lesson.others.erase(kept, lesson.others.end());

    for (const View x : touched_)
        held_[x.index()] = {};
    touched_.clear();
}

} // namespace frond::detail
