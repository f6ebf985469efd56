#include "loop/scout.hpp"

#include "loop/search.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace frond::detail {

Scout::Scout(Search& search)
    : search_(&search), engine_(&search.context().engine),
      brancher_(*engine_, search.objective(), search.context().random),
      context_{search.context().state, *engine_,  search.context().options,
               search.context().stats, brancher_, search.context().random},
      analyzer_(context_, floor_), minimizer_(*engine_, floor_) {}

Findings Scout::explore(const Neighbourhood& neighbourhood) {
    neighbourhood_ = &neighbourhood;
    findings_ = {.isProof = neighbourhood.kept.empty()};
    conflictsLeft_ = neighbourhood.conflicts;
    stride_ = {};
    if (neighbourhood.near != nullptr)
        brancher_.follow(*neighbourhood.near);
    else if (search_->best())
        brancher_.follow(search_->best()->values);
    try {
        Stage stage = layCeiling();
        if (stage == Stage::Open)
            stage = neighbourhood.isBulk ? layAtOnce() : layInTurn();
        if (stage == Stage::Open)
            stage = searchAboveFloor();
        findings_.isExhausted = stage == Stage::Exhausted;
        findings_.isProof &= findings_.isExhausted;
        if (neighbourhood.wantsBlame)
            traceBlame();
    } catch (...) {
        leave();
        throw;
    }
    leave();
    return std::move(findings_);
}

Scout::Stage Scout::layCeiling() {
    if (const Stage stage = settle(); stage != Stage::Open || !search_->objective())
        return stage;
    const Store& store = engine_->store();
    const View objective = *search_->objective();
    const std::optional<Incumbent>& best = search_->best();
    Value ceiling = neighbourhood_->ceiling.value_or(best ? best->cost - 1 : maxValue);
    // Precedences must not act at the root, so they need a decision to stand on.
    if (!neighbourhood_->precedences.empty() && ceiling >= store.max(objective)) {
        ceiling = store.max(objective) - 1;
        findings_.isProof = false;
    }
    if (ceiling < store.min(objective))
        return Stage::Exhausted;
    if (ceiling >= store.max(objective))
        return Stage::Open;
    context_.decide(atMost(objective, ceiling));
    floor_.level = 1;
    for (const Difference& precedence : neighbourhood_->precedences)
        precedences_.differences.push_back(engine_->differences().add(precedence, assumptionOwner));
    engine_->connect(precedences_);
    search_->spend(precedences_.differences.size());
    return settle();
}

Scout::Stage Scout::layAtOnce() {
    for (const Fact fact : neighbourhood_->kept)
        if (engine_->store().isOpen(fact))
            context_.decide(fact);
    search_->spend(neighbourhood_->kept.size());
    floor_.level = engine_->level();
    return settle();
}

Scout::Stage Scout::layInTurn() {
    // Each conflict frees a fact. If that takes many, the neighbourhood was far too small.
    constexpr std::uint64_t mostConflicts = 20;
    const std::uint64_t limit = context_.stats.conflicts + mostConflicts;
    const Facts& kept = neighbourhood_->kept;
    // For each decision above the floor, the position that follows it.
    std::vector<std::size_t> resumeAt;
    Stage stage = Stage::Open;
    for (std::size_t next = 0; next < kept.size() && stage == Stage::Open;) {
        const Fact fact = kept[next++];
        if (!engine_->store().isOpen(fact))
            continue;
        context_.decide(fact);
        resumeAt.push_back(next);
        stage = settle();
        resumeAt.resize(engine_->level() - floor_.level);
        next = resumeAt.empty() ? 0 : resumeAt.back();
        if (stage == Stage::Open && context_.stats.conflicts > limit)
            stage = Stage::Exhausted;
    }
    search_->spend(kept.size());
    floor_.level = engine_->level();
    return stage;
}

void Scout::rankGreedyTerms() {
    constexpr double leastFactor = 0.2;
    greedy_.clear();
    greedyFixed_ = 0;
    for (const auto& [coefficient, x] : neighbourhood_->greedy)
        if (!engine_->store().isFixed(x))
            greedy_.emplace_back(
                static_cast<double>(coefficient) * (leastFactor + context_.random.fraction()), x);
    std::ranges::sort(greedy_, std::greater());
    search_->spend(neighbourhood_->greedy.size() / 16 + greedy_.size() / 2);
}

void Scout::suggestRelaxedValues() {
    brancher_.tryOnce({}); // None may be left from the last neighbourhood.
    if (neighbourhood_->relaxationWork == 0)
        return;
    const EventId now = engine_->store().now();
    Relaxation relaxation(*engine_, search_->objective(), now);
    if (relaxation.solve(now, neighbourhood_->relaxationWork, search_->limits()) ==
        Relaxation::Finding::Feasible)
        for (const auto& [var, value] : relaxation.roundedValues())
            brancher_.suggest(var, value);
    search_->spend(relaxation.work());
}

Scout::Stage Scout::searchAboveFloor() {
    rankGreedyTerms();
    suggestRelaxedValues();
    for (;;) {
        if (const std::optional<Fact> decision = nextDecision())
            context_.decide(*decision);
        else if (!takeSolution())
            return Stage::Stopped;
        if (const Stage stage = settle(); stage != Stage::Open)
            return stage;
    }
}

Scout::Stage Scout::settle() {
    for (;;) {
        const Outcome outcome = search_->propagate();
        if (outcome != Outcome::Conflict)
            return outcome == Outcome::Fixpoint && !search_->mustStop() ? Stage::Open
                                                                        : Stage::Stopped;
        ++context_.stats.conflicts;
        if (!analyzer_.analyze(lesson_))
            return Stage::Exhausted;
        if (conflictsLeft_-- == 0 || search_->mustStop())
            return Stage::Stopped;
        minimizer_.minimize(lesson_);
        analyzer_.bumpReasons(lesson_);
        backjump(std::max(floor_.level, lesson_.assertingLevel(engine_->store())));
        learned_.push_back(engine_->learn(lesson_.facts(), lesson_.support));
        brancher_.decay();
    }
}

void Scout::backjump(std::uint32_t level) {
    context_.backjump(level);
    greedyFixed_ = 0;
}

std::optional<Fact> Scout::nextDecision() {
    if (const std::optional<Fact> fact = brancher_.nextSuggestion())
        return fact;
    if (const std::optional<View> objective = search_->objective())
        if (const std::optional<Fact> fact = stride_.next(*objective, engine_->store()))
            return fact;
    // Greed learns little from a conflict, so it has only half of them.
    if (2 * conflictsLeft_ > neighbourhood_->conflicts)
        for (const Store& store = engine_->store(); greedyFixed_ < greedy_.size(); ++greedyFixed_)
            if (const View x = greedy_[greedyFixed_].second; !store.isFixed(x))
                return atMost(x, store.min(x));
    if (neighbourhood_->heedsUser && context_.options.branching)
        if (const std::optional<Fact> fact = search_->askUser())
            return fact;
    return brancher_.next();
}

bool Scout::takeSolution() {
    const Incumbent& solution = findings_.solution.emplace(search_->presentSolution());
    if (!search_->best() || solution.cost < search_->best()->cost) {
        findings_.hasImproved = true;
        search_->report(solution);
    }
    // With no floor, the next bound would act at the root.
    if (!search_->objective() || search_->mustStop() || floor_.level == 0)
        return false;
    brancher_.follow(solution.values);
    stride_.onSolution(solution.cost, context_.stats.conflicts);
    backjump(floor_.level);
    Support support;
    support.add(SupportBits::assumptionBit);
    learned_.push_back(engine_->nogoods().derive({atLeast(*search_->objective(), solution.cost)},
                                                 std::move(support), engine_->store()));
    return true;
}

/// Each use of an event is a unit of blame, which the event shares out among its reasons.
void Scout::traceBlame() {
    const Store& store = engine_->store();
    std::map<EventId, float> pending;
    for (const EventId id : floor_.used)
        ++pending[id];
    // The reasons of all the terms of a sum would take quadratic time.
    const Work limit = search_->work() + 4 * Work{store.now()};
    for (Facts reason; !pending.empty(); reason.clear()) {
        const auto [id, blame] = *pending.rbegin();
        pending.erase(id);
        const Event& event = store.event(id);
        if (event.cause.kind() == Cause::Kind::Decision)
            findings_.blame.emplace_back(blame, event.fact);
        else if (search_->work() < limit)
            engine_->explain(id, event.fact, reason);
        for (const Fact fact : reason)
            if (const EventId source = store.eventOf(fact);
                source != none && source >= engine_->rootEnd())
                pending[source] += blame / static_cast<float>(reason.size());
        search_->spend(1 + reason.size());
    }
    std::stable_sort(findings_.blame.begin(), findings_.blame.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
}

void Scout::leave() {
    context_.backjump(0);
    floor_ = {};
    engine_->disconnect(precedences_);
    engine_->discard(precedences_);
    // A short nogood that owes nothing to the floor is worth keeping. It is derived anew, since
    // it may assert further back than the floor allowed.
    constexpr std::size_t longestKept = 3;
    Nogoods& nogoods = engine_->nogoods();
    for (const NogoodId id : learned_)
        if (nogoods[id].facts.size() <= longestKept &&
            !nogoods[id].support.has(SupportBits::assumptionBit) &&
            nogoods.eventCausedBy(id, engine_->store()) == none)
            nogoods.derive(nogoods[id].facts, nogoods[id].support, engine_->store());
    engine_->forget(std::exchange(learned_, {}));
}

} // namespace frond::detail
