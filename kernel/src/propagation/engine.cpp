// The propagation loop.

#include "propagation/engine.hpp"

#include "propagation/filters.hpp"
#include "propagation/observers.hpp"
#include "store/dependents.hpp"

namespace frond::detail {

Engine::Engine()
    : filters_(std::make_unique<Filters>()), dependents_(std::make_unique<Dependents>()) {
    growToStore();
}

Engine::Engine(const Engine& other)
    : store_(other.store_), variables_(other.variables_), postings_(other.postings_),
      filters_(std::make_unique<Filters>(*other.filters_)), differences_(other.differences_),
      nogoods_(other.nogoods_), supportBits_(other.supportBits_),
      dependents_(std::make_unique<Dependents>()), dispatched_(other.dispatched_) {
    filters_->disconnectMissing();
    if (other.inspector_)
        inspector_ = other.inspector_->copyFor(*this);
}

Engine::~Engine() = default;

void Engine::growToStore() {
    filters_->growTo(store_.varCount());
    differences_.growTo(store_.varCount());
    nogoods_.growTo(store_.varCount());
}

VarId Engine::declare(const IntervalSet& domain, std::string name) {
    const VarId var = variables_.addDeclared(std::move(name));
    store_.declare(var, domain);
    growToStore();
    return var;
}

VarId Engine::declareHidden(const IntervalSet& domain, Owner owner) {
    const VarId var = variables_.addHidden(owner);
    store_.declare(var, domain);
    growToStore();
    nogoods_.clearWatches(var);
    if (inspector_)
        inspector_->redeclare(var);
    return var;
}

std::size_t Engine::filterSlots() const {
    return filters_->slotCount();
}

void Engine::outlineFilters(Outline& outline) const {
    filters_->outline(outline);
}

const Filter& Engine::filter(FilterId id) const {
    return filters_->filter(id);
}

Fact Engine::guardOf(FilterId id) const {
    return filters_->guard(id);
}

std::vector<VarId> Engine::scopeOf(FilterId id) const {
    return filters_->scope(id);
}

void Engine::setTrace(std::unique_ptr<Trace> trace) {
    trace_ = std::move(trace);
}

void Engine::setInspector(std::unique_ptr<Inspector> inspector) {
    inspector_ = std::move(inspector);
}

Outcome Engine::propagate(const std::function<bool()>& shouldStop) {
    // A search can creep too, by one learned bound after another.
    if (!inConflict_ && searchStart_ != none && rootEnd_ == none)
        condense(searchStart_);
    const Outcome outcome = inConflict_ || !catchUp() ? Outcome::Conflict : runQueues(shouldStop);
    if (trace_)
        trace_->catchUp();
    if (inspector_ && outcome == Outcome::Fixpoint)
        inspector_->checkFixpoint();
    return outcome;
}

Outcome Engine::propagateAtRest(const std::function<bool()>& shouldStop) {
    const Outcome outcome = propagate(shouldStop);
    if (postings_.hasRetractable() && outcome != Outcome::Interrupted) {
        indexDependents();
        nogoods_.indexSupports();
    }
    return outcome;
}

bool Engine::catchUp() {
    if (nogoods_.owesWork() && !nogoods_.catchUp(store_))
        return failOnNogood();
    if (differences_.owesWork() && !differences_.catchUp(store_))
        return failOnRefusal();
    return true;
}

// Most time is spent here, and in so large a unit the compiler stops inlining by itself.
[[gnu::flatten]] Outcome Engine::runQueues(const std::function<bool()>& shouldStop) {
    constexpr std::size_t stepsBetweenPolls = 512;
    constexpr std::size_t stepsBetweenSums = 1 << 16;
    runStart_ = store_.now();
    // Looking for a cycle at doubling intervals costs a constant share of the work at most.
    std::size_t nextCycleCheck = 64;
    std::size_t nextSum = stepsBetweenPolls;
    std::size_t sumInterval = stepsBetweenPolls / 2;
    for (std::size_t steps = 1;; ++steps) {
        if (steps % stepsBetweenPolls == 0) {
            if (shouldStop && shouldStop())
                return Outcome::Interrupted;
            if (steps >= nextSum) {
                const EventId before = store_.now();
                if (!endCreep() || !catchUp())
                    return Outcome::Conflict;
                // Where one creep has ended, another is likely to go on.
                sumInterval = store_.now() > before ? stepsBetweenPolls
                                                    : std::min(2 * sumInterval, stepsBetweenSums);
                nextSum = steps + sumInterval;
            }
        }
        if (dispatched_ == store_.now()) {
            const FilterId filter = filters_->next();
            if (filter == none)
                return Outcome::Fixpoint;
            if (!runFilter(filter))
                return Outcome::Conflict;
            continue;
        }
        if (const Event& event = store_.event(dispatched_);
            steps >= nextCycleCheck && event.cause.kind() == Cause::Kind::ArcPush) {
            nextCycleCheck = 2 * steps;
            const auto cycle = differences_.findCycle(event.fact.view(), store_);
            if (!cycle.empty() && !failOnCycle(cycle))
                return Outcome::Conflict;
        }
        if (!dispatch(dispatched_))
            return Outcome::Conflict;
        ++dispatched_;
        ++work_;
    }
}

inline bool Engine::dispatch(EventId id) {
    const Event event = store_.event(id); // A copy: the log grows meanwhile.
    if (event.isUndone())
        return true;
    if (inspector_)
        inspector_->checkOrder(id);
    if (!nogoods_.propagate(event, store_))
        return failOnNogood();
    // A bound that has risen again since leaves the differences to its newest event.
    if (event.fact.isBound() && store_.min(event.fact.view()) == event.fact.value() &&
        !differences_.propagate(event.fact.view(), store_))
        return failOnRefusal();
    if (mode_.forwardChecking)
        wakeForwardChecking(event);
    else
        filters_->wake(event, store_);
    return true;
}

void Engine::wakeForwardChecking(const Event& event) {
    if (event.cause.kind() == Cause::Kind::Decision || store_.isFixed(View::of(event.fact.var())))
        filters_->wakeAll(event.fact.var());
    else
        filters_->wakeFollowers(event);
}

bool Engine::runFilter(FilterId id) {
    const EventId start = store_.now();
    work_ += filters_->weight(id);
    const bool succeeded = filters_->run(id, store_) || failOnRefusal();
    if (inspector_)
        inspector_->checkFilter(id, start, succeeded ? nullptr : &conflict_);
    return succeeded;
}

bool Engine::failOnRefusal() {
    const Event& refused = store_.refused();
    conflict_.summation.reset();
    conflict_.causes.assign(1, refused.cause);
    conflict_.facts.assign(1, !refused.fact);
    explain(refused, store_.now(), refused.fact, conflict_.facts);
    store_.forgetRefused();
    inConflict_ = true;
    return false;
}

bool Engine::failOnNogood() {
    conflict_.summation.reset();
    conflict_.causes.assign(1, {Cause::Kind::Nogood, nogoods_.violated()});
    conflict_.facts = nogoods_[nogoods_.violated()].facts;
    inConflict_ = true;
    return false;
}

bool Engine::failOnCycle(const std::vector<Differences::ArcId>& cycle) {
    conflict_.summation.reset();
    conflict_.causes.clear();
    conflict_.facts.clear();
    for (const Differences::ArcId arc : cycle) {
        conflict_.causes.emplace_back(Cause::Kind::ArcPush, arc);
        conflict_.facts.push_back(differences_.arc(arc).guard);
    }
    inConflict_ = true;
    return false;
}

} // namespace frond::detail
