// Making decisions and taking them back: by cutting the log short where that is valid, and else
// like any constraint.

#include "propagation/engine.hpp"

#include "propagation/filters.hpp"
#include "propagation/observers.hpp"
#include "store/dependents.hpp"

namespace frond::detail {

void Engine::beginSearch(SearchMode mode, UndoListener* listener) {
    mode_ = mode;
    listener_ = listener;
    searchStart_ = store_.now();
    store_.takeRestoredCount();
}

void Engine::endSearch() {
    listener_ = nullptr;
    backjump(0);
    truncate(searchStart_, true);
    rootSupportOf_.clear();
    rootSupports_.clear();
    searchStart_ = none;
    mode_ = {};
}

void Engine::decide(Fact fact) {
    if (rootEnd_ == none)
        rootEnd_ = store_.now();
    decisions_.push_back(store_.now());
    store_.setLevel(level());
    nogoods_.setParking(mode_.outOfOrder);
    [[maybe_unused]] const bool wasOpen = store_.imply(fact, Cause::Kind::Decision);
}

void Engine::backjump(std::uint32_t level) {
    if (level > 0 ? level >= this->level() : rootEnd_ == none)
        return;
    truncate(level > 0 ? decisions_[level] : rootEnd_, mode_.outOfOrder);
    decisions_.resize(level);
    store_.setLevel(level);
    nogoods_.reviewLate(level);
    if (level == 0) {
        rootEnd_ = none;
        inDecisionOrder_ = true;
        nogoods_.setParking(true);
    }
}

void Engine::truncate(EventId end, bool unpark) {
    const std::span<const Event> tail = store_.eventsFrom(end);
    if (listener_ != nullptr)
        listener_->undoing(tail);
    if (unpark)
        for (const Event& event : tail)
            nogoods_.unpark(event.fact.var());
    if (trace_) {
        trace_->catchUp();
        for (EventId id = store_.now(); id-- > end;)
            trace_->undoing(store_.event(id));
        trace_->resumeAt(end);
    }
    filters_->rewind(tail);
    store_.truncate(end);
    dependents_->truncate(end);
    differences_.forgetOwed();
    if (!shortcuts_.empty())
        dropIdleShortcuts();
    dispatched_ = end;
    inConflict_ = false;
}

void Engine::retractDecision(std::size_t index) {
    if (inDecisionOrder_ && index + 1 == decisions_.size()) {
        backjump(level() - 1);
        return;
    }
    inDecisionOrder_ = false;
    const EventId event = decisions_[index];
    decisions_.erase(decisions_.begin() + static_cast<std::ptrdiff_t>(index));
    indexDependents();
    undoWithDependents({event});
}

NogoodId Engine::learn(const Facts& facts, const Support& support) {
    return nogoods_.deriveAndAssert(facts, support, store_);
}

void Engine::forget(std::span<const NogoodId> ids) {
    std::vector<NogoodId> removable;
    std::vector<EventId> seeds;
    for (const NogoodId id : ids) {
        const EventId event = nogoods_.eventCausedBy(id, store_);
        if (event != none && event < rootEnd())
            continue;
        removable.push_back(id);
        if (event != none)
            seeds.push_back(event);
    }
    if (!seeds.empty()) {
        inDecisionOrder_ = false;
        indexDependents();
        undoWithDependents(std::move(seeds));
    }
    nogoods_.remove(removable, store_);
}

} // namespace frond::detail
