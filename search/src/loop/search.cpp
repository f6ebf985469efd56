#include "loop/search.hpp"

#include "loop/result_access.hpp"
#include "loop/turns.hpp"
#include "policies/culprits.hpp"
#include "policies/scribe.hpp"
#include "threads/portfolio.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace frond::detail {

namespace {

std::optional<View> objectiveOf(const Purpose& purpose) {
    return purpose.goal ? std::optional(purpose.goal->view) : std::nullopt;
}

std::unique_ptr<Policy> makePolicy(const SearchContext& context) {
    switch (context.options.strategy) {
    case Strategy::Learning:
        return makeLearning(context);
    case Strategy::PathRepair:
        return makePathRepair(context);
    case Strategy::LocalChanges:
    case Strategy::HeuristicRepair:
        return makeRepair(context);
    default:
        return makeBacktracker(context);
    }
}

/// The roles of threads: those of odd rank work for the contributors, and the others for a proof.
double zealOf(const Courier* assistant, std::size_t threads) {
    if (assistant == nullptr)
        return threads == 1 ? 1 : 0.25;
    return assistant->rank() % 2 == 1 ? 16 : 0.25;
}

} // namespace

void checkOptions(const ModelState& state, const Purpose& purpose, const SolveOptions& options) {
    const Strategy strategy = options.strategy;
    if (purpose.enumerates && strategy == Strategy::PathRepair)
        throw Error("PathRepair is incomplete, so it cannot enumerate");
    if (purpose.enumerates && steersSearches(strategy))
        throw Error("Relax, Egr, MinConflicts and Decomposition cannot enumerate");
    if (options.comparator && strategy != Strategy::Relax)
        throw Error("only Relax takes a comparator");
    if (options.chooseRegion && strategy != Strategy::Egr)
        throw Error("only Egr takes a chooseRegion");
    if (options.selectConstraint && strategy != Strategy::Dbt && strategy != Strategy::MacDbt &&
        strategy != Strategy::PathRepair)
        throw Error("only Dbt, MacDbt and PathRepair take a selectConstraint");
    if (options.threads < 1 || options.threads > maxThreads)
        throw Error("the number of threads must be from 1 to " + std::to_string(maxThreads));
    if (options.neighbourhood && strategy != Strategy::Learning)
        throw Error("only Learning takes a neighbourhood");
    if (options.gapLimit && !(*options.gapLimit >= 0))
        throw Error("a limit on the gap must be zero or more");
    if (!(options.relaxationShare >= 0))
        throw Error("the share of the relaxation must be zero or more");
    if (options.turns.firstAfter == 0)
        throw Error("the complete search needs at least 1 unit of work before the first turn");
    for (const IntVar& variable : options.decisionVariables)
        std::ignore = state.view(variable);
    for (const Assignment& assignment : options.hint)
        std::ignore = state.view(assignment.variable);
    for (const IntVar& variable : options.distinctOn.value_or(std::vector<IntVar>{}))
        std::ignore = state.view(variable);
}

void addCounts(Statistics& total, const Statistics& part) {
    total.decisions += part.decisions;
    total.conflicts += part.conflicts;
    total.retractions += part.retractions;
    total.valuesRestored += std::min(
        part.valuesRestored, std::numeric_limits<std::uint64_t>::max() - total.valuesRestored);
    total.decisionsKept += part.decisionsKept;
    total.restarts += part.restarts;
}

Result search(ModelState& state, const Purpose& purpose, const SolveOptions& options,
              const Limits& limits) {
    checkOptions(state, purpose, options);
    const auto propagate = [&] {
        return state.engine.propagateAtRest([&] { return limits.reached(); });
    };
    Result result;
    if (const Outcome outcome = propagate(); outcome == Outcome::Fixpoint) {
        result = Search(state, purpose, options, limits).run();
        propagate(); // What was learned shows in the domains.
    } else if (outcome == Outcome::Conflict) {
        ResultAccess::status(result) = Status::Infeasible;
        ResultAccess::exhaustive(result) = true;
    } else if (purpose.goal) {
        ResultAccess::bound(result) =
            purpose.goal->userValue(state.engine.store().min(purpose.goal->view));
    }
    ResultAccess::stats(result).time = limits.elapsed();
    return result;
}

Search::Search(ModelState& state, const Purpose& purpose, const SolveOptions& options,
               const Limits& limits)
    : state_(&state), engine_(&state.engine), purpose_(purpose), options_(&options),
      limits_(&limits), isInterrupted_([&limits] { return limits.reached(); }),
      assumptions_(state, options, objectiveOf(purpose)), random_(options.seed),
      brancher_(*engine_, objectiveOf(purpose), random_),
      context_{state,     *engine_, options,         ResultAccess::stats(result_),
               brancher_, random_,  purpose.courier, purpose.scribe},
      policy_(makePolicy(context_)), relaxation_(context_, objectiveOf(purpose), limits),
      guide_(purpose.guide != nullptr ? purpose.guide : &noGuide_) {
    ResultAccess::anchor(result_) = state.anchor;
    for (const auto& [variable, value] : options.hint)
        brancher_.suggest(state.view(variable).var(), saturate(value));
    if (purpose.scribe != nullptr)
        brancher_.postpone([&](VarId var) { return !purpose.scribe->canName(var); });
    if (purpose.goal)
        bound_ = engine_->store().min(purpose.goal->view);
    if (!purpose.enumerates)
        return;
    distinguishes_.resize(engine_->store().varCount());
    if (options.distinctOn)
        for (const IntVar& variable : *options.distinctOn)
            distinguishes_[state.view(variable).var()] = true;
    else
        for (const VarId var : engine_->variables().declared())
            distinguishes_[var] = true;
}

Search::~Search() = default;

std::optional<View> Search::objective() const {
    return objectiveOf(purpose_);
}

Result Search::run() {
    engine_->beginSearch(policy_->mode(), &brancher_);
    isOpen_ = true;
    assumptions_.impose(purpose_.given);
    try {
        best_ = purpose_.toBeat;
        if (best_)
            improveOnBest();
        if (purpose_.enlist && options_->strategy == Strategy::Learning)
            turns_ = std::make_unique<Turns>(*this, purpose_.enlist, purpose_.courier != nullptr,
                                             zealOf(purpose_.courier, options_->threads));
        const bool isExhausted = explore();
        dismissOthers();
        updateReport();
        if (isExhausted)
            keepProof();
        if (isExhausted || isBestAtBound())
            conclude();
    } catch (...) {
        finish();
        throw;
    }
    finish();
    return std::move(result_);
}

void Search::keepProof() {
    if (purpose_.scribe != nullptr)
        purpose_.scribe->conclude();
    const Support support = CulpritFinder(context_).find().constraints;
    if (purpose_.courier != nullptr)
        purpose_.courier->send(SharedNogood{{}, support});
    assumptions_.recordProof(support);
}

void Search::conclude() {
    ResultAccess::exhaustive(result_) = true;
    ResultAccess::bound(result_) = result_.objective();
    if (!result_.hasSolution())
        ResultAccess::status(result_) = Status::Infeasible;
    else if (purpose_.goal)
        ResultAccess::status(result_) = Status::Optimal;
}

void Search::finish() {
    portfolio_.reset();
    if (isOpen_)
        engine_->endSearch();
    engine_->nogoods().remove(policy_->temporaryNogoods(), engine_->store());
    assumptions_.lift();
    turns_.reset();
    if (purpose_.work != nullptr)
        *purpose_.work += work_;
}

bool Search::open(Engine::SearchMode mode, Brancher& brancher, Assumptions::Bounds bounds) {
    if (std::exchange(wasAtRest_, false) &&
        engine_->propagateAtRest(isInterrupted_) != Outcome::Fixpoint) {
        wasAtRest_ = true;
        return false;
    }
    brancher.refresh();
    engine_->beginSearch(mode, &brancher);
    isOpen_ = true;
    assumptions_.resume(bounds);
    return true;
}

void Search::close() {
    addCounts(context_.stats, {.valuesRestored = engine_->takeRestoredCount()});
    engine_->endSearch();
    isOpen_ = false;
    assumptions_.pause();
}

void Search::yieldModel() {
    dismissOthers();
    wasAtRest_ = true;
}

Outcome Search::propagate() {
    const Work before = engine_->work();
    const Outcome outcome = engine_->propagate(isInterrupted_);
    // What it takes to learn from a conflict, beside the events.
    constexpr Work conflictWork = 50;
    const Work explained = engine_->factsExplained();
    work_ += (explained - std::exchange(factsExplained_, explained)) / 2;
    work_ += 1 + engine_->work() - before + (outcome == Outcome::Conflict ? conflictWork : 0);
    return outcome;
}

bool Search::explore() {
    for (;;) {
        const Outcome outcome = propagate();
        if (outcome == Outcome::Conflict) {
            ++context_.stats.conflicts;
            hasJustFailed_ = true;
            if (std::exchange(isReplaying_, false))
                policy_->restart();
            else if (!policy_->handleContradiction())
                return true;
            if (const NogoodId block = std::exchange(passingBlock_, none); block != none)
                engine_->forget({&block, 1});
        } else if (purpose_.goal && hasGuessedNothing()) {
            raiseBound(engine_->store().min(purpose_.goal->view));
        }
        if (outcome == Outcome::Interrupted || mustStop())
            return false;
        if (outcome == Outcome::Conflict || followRefutedRestriction())
            continue;
        if (!isReplaying_ &&
            (policy_->intervene() || meetOthers() || relaxation_.intervene(*policy_, work_)))
            continue;
        if (turns_ && !isReplaying_ && turns_->isDue()) {
            if (!takeTurn())
                return false;
        } else if (const std::optional<Fact> decision = nextDecision()) {
            hasJustFailed_ = false;
            context_.decide(*decision);
        } else if (guide_->isRefuted() || !acceptSolution()) {
            return false;
        }
    }
}

bool Search::hasGuessedNothing() const {
    const bool isRestricted =
        purpose_.restriction && engine_->store().isTrue(*purpose_.restriction);
    return engine_->level() == (isRestricted ? 1 : 0);
}

bool Search::followRefutedRestriction() {
    if (engine_->level() > 0 || !purpose_.restriction ||
        !engine_->store().isFalse(*purpose_.restriction))
        return false;
    assumptions_.concede();
    return true;
}

bool Search::takeTurn() {
    const Value before = best_ ? best_->cost : maxValue + 1;
    policy_->restart();
    close();
    turns_->take();
    if (isSatisfied_ || !open(policy_->mode(), brancher_, Assumptions::Bounds::Hold))
        return false;
    policy_->resume();
    if (best_ && best_->cost < before)
        improveOnBest();
    return true;
}

bool Search::acceptSolution() {
    isReplaying_ = false;
    report(presentSolution());
    if (isSatisfied_)
        return false;
    if (purpose_.enumerates) {
        blockSolution();
    } else {
        stride_.onSolution(best_.value().cost, context_.stats.conflicts);
        improveOnBest();
    }
    return true;
}

bool Search::isBestAtBound() const {
    return purpose_.goal && best_ && best_->cost <= bound_;
}

bool Search::mustStop() const {
    const Statistics& stats = context_.stats;
    const auto exceeds = [](std::uint64_t count, std::optional<std::uint64_t> limit) {
        return limit && count >= *limit;
    };
    return isSatisfied_ || isBestAtBound() || exceeds(stats.conflicts, options_->conflictLimit) ||
           exceeds(stats.solutions, options_->solutionLimit) || policy_->givesUp() ||
           work_ >= purpose_.workLimit || limits_->reached();
}

std::optional<Fact> Search::nextDecision() {
    if (isReplaying_)
        return brancher_.next();
    if (const auto fact = purpose_.restriction; fact && engine_->store().isOpen(*fact)) {
        constexpr std::uint64_t conflictsPerSpell = 1024;
        return context_.stats.conflicts / conflictsPerSpell % 2 == 0 ? *fact : !*fact;
    }
    if (const auto fact = guide_->nextAssumption(context_); fact || guide_->isRefuted())
        return fact;
    if (const std::optional<Fact> fact = brancher_.nextSuggestion())
        return fact;
    if (purpose_.goal)
        if (const std::optional<Fact> fact = stride_.next(purpose_.goal->view, engine_->store()))
            return fact;
    if (options_->branching && policy_->heedsUser())
        if (const std::optional<Fact> fact = askUser())
            return fact;
    return guide_->nextDecision(context_);
}

std::optional<Fact> Search::askUser() const {
    const std::optional<Constraint> choice = options_->branching();
    if (!choice)
        return std::nullopt;
    const Definition& definition = definitionOf(*choice);
    const std::optional<Condition> condition = definition.asCondition();
    if (!condition)
        throw Error("a decision must compare one variable with a value: " + definition.text());
    const Fact fact = state_->fact(*condition);
    if (!engine_->store().isOpen(fact))
        throw Error("a decision must be neither true nor false yet: " + definition.text());
    return fact;
}

void Search::improveOnBest() {
    const Incumbent& best = best_.value();
    brancher_.follow(best.values);
    policy_->onImprovement();
    assumptions_.requireBelow(best.cost);
    if (context_.courier != nullptr)
        context_.courier->assumeBelow(best.cost);
}

void Search::blockSolution() {
    Facts facts;
    for (std::size_t index = 0; index < engine_->level(); ++index)
        facts.push_back(context_.decision(index));
    // The decisions imply the solution. They stand for it if it implies them too.
    const bool decisionsSuffice = std::all_of(
        facts.begin(), facts.end(), [&](Fact fact) { return distinguishes_[fact.var()]; });
    if (!decisionsSuffice) {
        facts.clear();
        for (VarId var = 0; var < distinguishes_.size(); ++var)
            if (distinguishes_[var])
                facts.push_back(equal(View::of(var), engine_->store().min(View::of(var))));
    }
    const NogoodId block = assumptions_.block(std::move(facts));
    passingBlock_ = decisionsSuffice && policy_->isSystematic() ? block : none;
}

} // namespace frond::detail
