#include "policies/analyzer.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

void Analyzer::use(Cause cause, Lesson& lesson) {
    engine_->addSupport(cause, lesson.support);
    if (cause.kind() == Cause::Kind::Nogood && reducer_ != nullptr)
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
        if (id < floorEnd_) {
            lesson.support.add(SupportBits::assumptionBit);
            floor_->used.push_back(id);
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

void Analyzer::resolve(EventId id, Lesson& lesson) {
    use(engine_->store().event(id).cause, lesson);
    engine_->explain(id, needs_[id], reason_);
    absorbReason(lesson);
}

bool Analyzer::analyze(Lesson& lesson) {
    const Store& store = engine_->store();
    needs_.reset(store.now());
    lesson.support.clear();
    lower_.clear();
    conflictStart_ = none;
    floorEnd_ = floor_ != nullptr ? floor_->end(*engine_) : engine_->rootEnd();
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
        resolve(next, lesson);
    }

    lesson.uip = {needs_[next], next};
    gatherHoles(lesson);
    collectLower(lesson);
    return true;
}

void Analyzer::bumpReasons(const Lesson& lesson) {
    // Behind a long lesson lies half of the model.
    constexpr std::size_t longest = 30;
    if (lesson.others.size() >= longest || !brancher_->isListening())
        return;
    const Store& store = engine_->store();
    for (const Lesson::Premise& premise : lesson.others)
        engine_->explain(premise.event, premise.fact, reason_);
    // NOLINTNEXTLINE(modernize-loop-convert): `reason_` grows inside the loop.
    for (std::size_t i = 0; i < reason_.size(); ++i) {
        const Fact fact = store.normal(reason_[i]);
        const EventId id = store.eventOf(fact);
        if (id == none || id < floorEnd_ || !needs_.add(id, fact, store))
            continue;
        brancher_->bump(fact);
        if (isSettledByOthers(id))
            engine_->explain(id, fact, reason_);
    }
    reason_.clear();
}

/// A nogood on the orders of tasks is shorter and applies more often than one on their start times
/// (Siala, Artigues and Hebrard 2015), so facts on variables that others settle are resolved away.
bool Analyzer::isSettledByOthers(EventId id) const {
    const Event& event = engine_->store().event(id);
    return engine_->variables().isDecidedLast(event.fact.var()) &&
           event.cause.kind() != Cause::Kind::Decision;
}

/// The one event outside the cut that made a hole, or `none`. A fixed value does not count: it says
/// much more than the holes that it makes.
EventId Analyzer::soleSourceOf(EventId hole) {
    const Store& store = engine_->store();
    const Event& event = store.event(hole);
    if (!event.fact.isNotEqual() || event.cause.kind() == Cause::Kind::Decision)
        return none;
    engine_->explain(hole, needs_[hole], reason_);
    EventId source = none;
    for (const Fact given : reason_) {
        const Fact fact = store.normal(given);
        const EventId id = store.eventOf(fact);
        if (id == none || id < floorEnd_ || (needs_.has(id) && reason_.size() > 1))
            continue;
        if (std::exchange(source, id) != none || fact.isEqual()) {
            source = none;
            break;
        }
    }
    reason_.clear();
    return source;
}

/// Through an element or a table, one fact makes many holes. It stands for them in the nogood,
/// which gets shorter. A hole is needed in one way only, so it may be resolved out of order.
void Analyzer::gatherHoles(Lesson& lesson) {
    holes_.clear();
    std::erase_if(lower_, [&](EventId id) {
        const EventId source = soleSourceOf(id);
        if (source != none)
            holes_.push_back({source, id});
        return source != none;
    });
    std::ranges::sort(holes_);
    for (std::size_t i = 0; i < holes_.size(); ++i) {
        const auto [source, hole] = holes_[i];
        if ((i > 0 && holes_[i - 1].source == source) ||
            (i + 1 < holes_.size() && holes_[i + 1].source == source))
            resolve(hole, lesson);
        else
            lower_.push_back(hole);
    }
}

void Analyzer::collectLower(Lesson& lesson) {
    lesson.others.clear();
    std::make_heap(lower_.begin(), lower_.end());
    while (!lower_.empty()) {
        std::pop_heap(lower_.begin(), lower_.end());
        const EventId id = lower_.back();
        lower_.pop_back();
        if (!isSettledByOthers(id)) {
            lesson.others.push_back({needs_[id], id});
            continue;
        }
        auto heapEnd = std::ssize(lower_);
        resolve(id, lesson);
        while (heapEnd < std::ssize(lower_))
            std::push_heap(lower_.begin(), lower_.begin() + ++heapEnd);
    }
}

} // namespace frond::detail
