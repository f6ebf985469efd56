#include "learning/analyzer.hpp"

#include <algorithm>

namespace frond::detail {

void Analyzer::use(Cause cause, Lesson& lesson) {
    engine_->addSupport(cause, lesson.support);
    if (cause.kind() == Cause::Kind::Nogood)
        reducer_->bump(cause.id());
}

void Analyzer::absorbReason(Lesson& lesson) {
    const Store& store = engine_->store();
    const EventId rootEnd = engine_->rootEnd();
    // NOLINTNEXTLINE(modernize-loop-convert): `reason_` grows inside the loop.
    for (std::size_t i = 0; i < reason_.size(); ++i) {
        const Fact fact = reason_[i].isBound() ? reason_[i] : store.normal(reason_[i]);
        const EventId id = store.eventOf(fact);
        if (id == none || !needs_.add(id, fact, store))
            continue;
        if (id < rootEnd) {
            engine_->addRootSupport(id, lesson.support);
            continue;
        }
        if (fact.isNotEqual() && store.event(id).isRangeHole()) {
            // No fact can stand for a range in a nogood, so its reason does.
            use(store.event(id).cause, lesson);
            engine_->explain(id, fact, reason_);
            needs_.drop(id);
            continue;
        }
        brancher_->bump(fact);
        if (id >= conflictStart_)
            ++open_;
        else
            lower_.push_back(id);
    }
    reason_.clear();
}

bool Analyzer::analyze(Lesson& lesson) {
    const Store& store = engine_->store();
    needs_.reset(store.now());
    lesson.support.clear();
    lower_.clear();
    conflictStart_ = none;
    for (const Cause cause : engine_->conflict().causes)
        use(cause, lesson);
    reason_ = engine_->conflict().facts;
    absorbReason(lesson);
    if (lower_.empty())
        return false;

    // The conflict may lie wholly below the present level.
    EventId next = *std::max_element(lower_.begin(), lower_.end());
    conflictStart_ = engine_->decisions()[store.event(next).level - 1];
    open_ = std::erase_if(lower_, [&](EventId id) { return id >= conflictStart_; });
    for (;; --next) {
        if (!needs_.has(next))
            continue;
        if (--open_ == 0)
            break;
        use(store.event(next).cause, lesson);
        engine_->explain(next, needs_[next], reason_);
        absorbReason(lesson);
    }

    lesson.uip = {needs_[next], next};
    lesson.others.clear();
    for (const EventId id : lower_)
        lesson.others.push_back({needs_[id], id});
    return true;
}

} // namespace frond::detail
