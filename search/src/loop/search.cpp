#include "loop/search.hpp"

#include "loop/result_access.hpp"
#include "policies/culprits.hpp"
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

} // namespace

void checkOptions(const ModelState& state, const Purpose& purpose, const SolveOptions& options) {
    const Strategy strategy = options.strategy;
    if (purpose.enumerates && strategy == Strategy::PathRepair)
        throw Error("PathRepair is incomplete, so it cannot enumerate");
    if (purpose.enumerates && steersSearches(strategy))
        throw Error("Relax, Egr and MinConflicts only optimise, so they cannot enumerate");
    if (options.comparator && strategy != Strategy::Relax)
        throw Error("only Relax takes a comparator");
    if (options.chooseRegion && strategy != Strategy::Egr)
        throw Error("only Egr takes a chooseRegion");
    if (options.selectConstraint && strategy != Strategy::Dbt && strategy != Strategy::MacDbt &&
        strategy != Strategy::PathRepair)
        throw Error("only Dbt, MacDbt and PathRepair take a selectConstraint");
    if (options.threads < 1 || options.threads > maxThreads)
        throw Error("the number of threads must be from 1 to " + std::to_string(maxThreads));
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
      limits_(&limits), assumptions_(state, options, objectiveOf(purpose)), random_(options.seed),
      brancher_(*engine_, objectiveOf(purpose), random_),
      context_{state,     *engine_, options,        ResultAccess::stats(result_),
               brancher_, random_,  purpose.courier},
      policy_(makePolicy(context_)), guide_(purpose.guide != nullptr ? purpose.guide : &noGuide_) {
    ResultAccess::anchor(result_) = state.anchor;
    for (const auto& [variable, value] : options.hint)
        brancher_.suggest(state.view(variable).var(), saturate(value));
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

Result Search::run() {
    engine_->beginSearch(policy_->mode(), &brancher_);
    assumptions_.impose(purpose_.given);
    try {
        const bool isExhausted = explore();
        if (portfolio_)
            for (const Statistics& counts : portfolio_->finish())
                addCounts(context_.stats, counts);
        updateReport();
        if (isExhausted)
            concludeProof();
    } catch (...) {
        finish();
        throw;
    }
    finish();
    return std::move(result_);
}

void Search::concludeProof() {
    const Support support = CulpritFinder(context_).find().constraints;
    if (purpose_.courier != nullptr)
        purpose_.courier->send(SharedNogood{{}, support});
    assumptions_.recordProof(support);
    ResultAccess::exhaustive(result_) = true;
    ResultAccess::bound(result_) = result_.objective();
    if (!result_.hasSolution())
        ResultAccess::status(result_) = Status::Infeasible;
    else if (purpose_.goal)
        ResultAccess::status(result_) = Status::Optimal;
}

void Search::finish() {
    portfolio_.reset();
    engine_->endSearch();
    engine_->nogoods().remove(policy_->temporaryNogoods(), engine_->store());
    assumptions_.lift();
}

bool Search::explore() {
    const std::function<bool()> isInterrupted = [this] { return limits_->reached(); };
    for (;;) {
        const Outcome outcome = engine_->propagate(isInterrupted);
        if (outcome == Outcome::Conflict) {
            ++context_.stats.conflicts;
            isReplaying_ = false;
            if (!policy_->handleContradiction())
                return true;
            if (const NogoodId block = std::exchange(passingBlock_, none); block != none)
                engine_->forget({&block, 1});
        }
        if (outcome == Outcome::Interrupted || mustStop())
            return false;
        if (outcome == Outcome::Conflict || policy_->intervene() || meetOthers())
            continue;
        if (const std::optional<Fact> decision = nextDecision())
            context_.decide(*decision);
        else if (guide_->isRefuted() || !acceptSolution())
            return false;
    }
}

bool Search::mustStop() const {
    const Statistics& stats = context_.stats;
    const auto exceeds = [](std::uint64_t count, std::optional<std::uint64_t> limit) {
        return limit && count >= *limit;
    };
    return exceeds(stats.conflicts, options_->conflictLimit) ||
           exceeds(stats.solutions, options_->solutionLimit) || policy_->givesUp() ||
           limits_->reached();
}

std::optional<Fact> Search::nextDecision() {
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

bool Search::acceptSolution() {
    const Store& store = engine_->store();
    std::vector<Value>& values = ResultAccess::values(result_);
    values.resize(store.varCount());
    for (VarId var = 0; var < values.size(); ++var)
        values[var] = store.min(View::of(var));
    ResultAccess::status(result_) = Status::Feasible;
    ++context_.stats.solutions;
    isReplaying_ = false;
    if (purpose_.goal) {
        best_ = store.min(purpose_.goal->view);
        ResultAccess::objective(result_) = purpose_.goal->userValue(*best_);
    }
    if (options_->onSolution) {
        updateReport();
        options_->onSolution(result_);
    }
    if (context_.courier != nullptr)
        context_.courier->send({values, best_.value_or(0)});
    if (purpose_.suffices && purpose_.suffices(result_))
        return false;

    if (purpose_.enumerates) {
        blockSolution();
    } else if (best_) {
        stride_.onSolution(*best_, context_.stats.conflicts);
        improveOn(values);
    }
    return purpose_.enumerates || best_;
}

void Search::improveOn(const std::vector<Value>& solution) {
    const View objective = purpose_.goal.value().view;
    const Value cost = objective.orient(solution[objective.var()]);
    best_ = cost;
    brancher_.follow(solution);
    policy_->onImprovement();
    assumptions_.requireBelow(cost);
    if (context_.courier != nullptr)
        context_.courier->assumeBelow(cost);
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

void Search::updateReport() {
    Statistics& stats = context_.stats;
    stats.time = limits_->elapsed();
    addCounts(stats, {.valuesRestored = engine_->takeRestoredCount()});
    if (purpose_.goal) {
        // The root's bound holds for solutions better than the best.
        const Value atRoot = engine_->store().minBefore(purpose_.goal->view, engine_->rootEnd());
        ResultAccess::bound(result_) =
            purpose_.goal->userValue(std::min(atRoot, best_.value_or(atRoot)));
    }
}

} // namespace frond::detail
