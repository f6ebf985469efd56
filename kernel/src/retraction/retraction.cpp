// Taking constraints back, in the four steps of Jussien (2001): disconnect, undo what depended on
// them, tell the neighbours of what came back, and let the next propagation filter it again.

#include "propagation/engine.hpp"

#include "propagation/filters.hpp"
#include "propagation/observers.hpp"
#include "store/dependents.hpp"

#include <algorithm>

namespace frond::detail {

void Engine::connect(const Parts& parts) {
    for (const FilterId id : parts.filters)
        filters_->connect(id);
    for (const DifferenceId id : parts.differences)
        differences_.connect(id);
    for (const NogoodId id : parts.clauses)
        nogoods_.wake(id);
}

void Engine::disconnect(const Parts& parts) {
    for (const FilterId id : parts.filters)
        filters_->disconnect(id);
    for (const DifferenceId id : parts.differences)
        differences_.disconnect(id);
    for (const NogoodId id : parts.clauses)
        nogoods_.putToSleep(id);
}

void Engine::discard(Parts& parts) {
    for (const FilterId id : parts.filters)
        filters_->remove(id);
    for (const DifferenceId id : parts.differences)
        differences_.remove(id);
    nogoods_.remove(parts.clauses, store_);
    for (const VarId var : parts.hiddenVars)
        variables_.release(var);
    parts = {};
}

void Engine::retract(Owner owner) {
    indexDependents();
    std::vector<EventId> seeds;
    for (std::vector<Owner> leaving{owner}; !leaving.empty();) {
        const Owner next = leaving.back();
        leaving.pop_back();
        if (!postings_.isPosted(next))
            continue;
        Posting& posting = postings_[next];
        postings_.setState(next, Posting::State::Retracted);
        posting.retractedAt = nogoods_.clock();
        disconnect(posting.parts);
        const std::vector<EventId> own = dependents_->takeEventsOf(next);
        seeds.insert(seeds.end(), own.begin(), own.end());
        for (const NogoodId id : nogoods_.restingOn(supportBits_.bitOf(next), nogoods_.clock())) {
            nogoods_.putToSleep(id);
            if (const EventId event = nogoods_.eventCausedBy(id, store_); event != none)
                seeds.push_back(event);
        }
        for (const Posting::Ref consequence : postings_.lineageOf(next).consequences)
            leaving.push_back(consequence.owner);
    }
    rootSupportOf_.clear();
    rootSupports_.clear();
    undoWithDependents(std::move(seeds));
}

void Engine::reinstate(Owner owner) {
    const Posting& posting = postings_[owner];
    postings_.setState(owner, Posting::State::Posted);
    connect(posting.parts);
    for (const NogoodId id : nogoods_.restingOn(supportBits_.bitOf(owner), posting.retractedAt))
        nogoods_.wake(id);
}

void Engine::erase(Owner owner) {
    Posting& posting = postings_[owner];
    nogoods_.remove(nogoods_.restingOn(supportBits_.bitOf(owner), posting.retractedAt), store_);
    supportBits_.release(owner);
    discard(posting.parts);
    postings_.remove(owner);
}

void Engine::undoEventsOf(std::span<const NogoodId> ids) {
    std::vector<EventId> seeds;
    for (const NogoodId id : ids)
        if (const EventId event = nogoods_.eventCausedBy(id, store_); event != none)
            seeds.push_back(event);
    indexDependents();
    rootSupportOf_.clear();
    rootSupports_.clear();
    undoWithDependents(std::move(seeds));
}

void Engine::indexDependents() {
    Facts reason;
    for (EventId id = dependents_->end(); id < store_.now(); ++id) {
        const Event& event = store_.event(id);
        if (event.isUndone()) {
            dependents_->append(none, none);
            continue;
        }
        const Owner owner = ownerOf(event.cause);
        const bool isLazy = event.cause.kind() == Cause::Kind::Lazy;
        dependents_->append(owner >= firstPostedOwner ? owner : none,
                            isLazy ? event.cause.id() : none);
        if (isLazy)
            continue;
        reason.clear();
        explain(id, event.fact, reason);
        for (const Fact fact : reason)
            if (const EventId source = store_.eventOf(fact); source != none)
                dependents_->link(source);
    }
}

void Engine::undoWithDependents(std::vector<EventId> seeds) {
    std::vector<EventId> doomed;
    if (isDoomed_.size() < store_.now())
        isDoomed_.resize(store_.now());
    const auto doom = [&](EventId id) {
        if (isDoomed_[id] || store_.event(id).isUndone())
            return;
        isDoomed_[id] = true;
        doomed.push_back(id);
    };
    // A lazy reason is never spelled out here, which would cost n^2 for a sum of n terms. The
    // event goes with any event that its filter could have read, so it always sees the same past.
    const auto doomLazyReaders = [&](Fact form, EventId source, EventId until) {
        filters_->forEachListener(form, [&](FilterId filter) {
            for (const EventId id : dependents_->lazyEventsOf(filter, source, until))
                doom(id);
        });
    };
    std::for_each(seeds.begin(), seeds.end(), doom);
    std::vector<VarId> restored;
    // NOLINTNEXTLINE(modernize-loop-convert): `doomed` grows inside the loop.
    for (std::size_t next = 0; next < doomed.size(); ++next) {
        const EventId id = doomed[next];
        const Fact fact = store_.event(id).fact;
        restored.push_back(fact.var());
        dependents_->forEachUserOf(id, doom);
        // A bound is read up to its successor, which may itself be lazy and rest on it.
        const EventId successor = fact.isBound() ? store_.successorOf(id) : none;
        const EventId until = successor == none ? none : successor + 1;
        doomLazyReaders(fact, id, until);
        if (fact.isBound())
            doomLazyReaders(equal(fact.view(), 0), id, until);
    }
    std::sort(doomed.begin(), doomed.end());
    std::sort(restored.begin(), restored.end());
    restored.erase(std::unique(restored.begin(), restored.end()), restored.end());

    for (const EventId id : doomed) {
        isDoomed_[id] = false;
        if (trace_) {
            trace_->catchUp();
            trace_->undoing(store_.event(id));
        }
        if (listener_ != nullptr)
            listener_->undoing({&store_.event(id), 1});
    }
    store_.undo(doomed, restored);
    inConflict_ = false;
    for (const VarId var : restored) {
        filters_->wakeAll(var);
        differences_.revisit(var);
        nogoods_.unpark(var);
    }
    if (inspector_)
        inspector_->noteRetraction();
    if (store_.isMostlyGaps())
        closeGaps();
}

void Engine::closeGaps() {
    if (trace_)
        trace_->catchUp();
    const std::vector<EventId> moved = store_.compact();
    for (EventId& decision : decisions_)
        decision = moved[decision];
    for (EventId* mark : {&dispatched_, &searchStart_, &rootEnd_, &runStart_})
        if (*mark != none)
            *mark = moved[std::min<std::size_t>(*mark, moved.size() - 1)];
    if (trace_)
        trace_->resumeAt(store_.now());
    dependents_->clear();
    rootSupportOf_.clear();
    rootSupports_.clear();
}

} // namespace frond::detail
