#include "parts/assembly.hpp"

#include "loop/result_access.hpp"
#include "soft/memory.hpp"

#include <numeric>

namespace frond::detail {

Assembly::Assembly(ModelState& state, const Baseline& baseline, const SolveOptions& options,
                   const Limits& limits, std::vector<const Soft*> softs)
    : state_(&state), baseline_(&baseline), options_(&options), limits_(&limits),
      softs_(std::move(softs)), objective_(state.objective) {
    ResultAccess::anchor(best_) = state.anchor;
    const Store& store = state.engine.store();
    values().resize(store.varCount());
    for (VarId var = 0; var < store.varCount(); ++var)
        values()[var] = store.min(View::of(var));
    if (options.reuseSolution)
        for (const Fact fact : baseline.facts())
            values()[fact.var()] = fact.isBound() ? fact.view().orient(fact.value()) : fact.value();
    for (const auto& [variable, value] : options.hint)
        if (const View x = state.view(variable); store.isDeclared(x, saturate(value)))
            values()[x.var()] = value;
}

Statistics& Assembly::stats() {
    return ResultAccess::stats(best_);
}

std::vector<Value>& Assembly::values() {
    return ResultAccess::values(best_);
}

std::optional<std::uint64_t> Assembly::conflictsLeft(std::optional<std::uint64_t> wanted) const {
    if (!options_->conflictLimit)
        return wanted;
    const std::uint64_t limit = *options_->conflictLimit;
    const std::uint64_t left = limit - std::min(limit, best_.stats().conflicts);
    return std::min(left, wanted.value_or(left));
}

bool Assembly::mustStop() const {
    const bool suffices = options_->sufficientCost && best_.hasSolution() && !softs_.empty() &&
                          best_.cost() <= *options_->sufficientCost;
    const std::optional<std::uint64_t>& solutionLimit = options_->solutionLimit;
    return suffices || conflictsLeft({}) == std::uint64_t{0} ||
           (solutionLimit && best_.stats().solutions >= *solutionLimit) || limits_->reached();
}

void Assembly::sweepSofts() {
    state_->soft->totals.keepOnly(*state_, {});
    softs_ = softsOf(*state_).posted(*state_);
}

bool Assembly::findAny() {
    Guide guide;
    if (options_->reuseSolution)
        guide.prefer(baseline_->toTry(*state_, *options_), Guide::usualPatience);
    const Result any = search(*state_, {.guide = &guide},
                              {.seed = options_->seed,
                               .conflictLimit = conflictsLeft({}),
                               .threads = options_->threads,
                               .hint = options_->hint},
                              *limits_);
    addCounts(stats(), any.stats());
    if (any.hasSolution())
        values() = ResultAccess::values(any);
    ResultAccess::status(best_) = any.status();
    ResultAccess::exhaustive(best_) = any.status() == Status::Infeasible;
    return any.hasSolution();
}

void Assembly::report() {
    ResultAccess::status(best_) = Status::Feasible;
    state_->decomposition->network().fillGrades(values());
    describeSofts(softs_, isFuzzy(options_->criterion), best_);
    if (objective_)
        describeObjective(*objective_);
    baseline_->markChanges(best_);
    if (!isNews())
        return;
    ++stats().solutions;
    stats().time = limits_->elapsed();
    if (options_->onSolution)
        options_->onSolution(best_);
}

void Assembly::describeObjective(const Objective& objective) {
    ResultAccess::objective(best_) = best_.value(objective.expression);
    if (!softs_.empty())
        return;
    const Store& store = state_->engine.store();
    Wide bound = objective.expression.constant();
    for (const auto& [coefficient, variable] : objective.expression.terms()) {
        const View x = state_->view(variable);
        const bool wantsLess = (coefficient > 0) != objective.maximize;
        bound += Wide{coefficient} * (wantsLess ? store.declaredMin(x) : store.declaredMax(x));
    }
    ResultAccess::bound(best_) = static_cast<Value>(bound);
}

/// Under `MaxMin`, a better component need not make a better whole.
bool Assembly::isNews() {
    if (!options_->onSolution && !options_->solutionLimit)
        return true;
    const Network& network = state_->decomposition->network();
    std::vector<FactorId> all(network.factors().size());
    std::iota(all.begin(), all.end(), 0);
    const std::optional<Bill> before = std::exchange(bill_, network.billOf(all, values()));
    return bill_ != before;
}

Result Assembly::finish(bool isProved) {
    if (!best_.hasSolution())
        values().clear();
    if (isProved && (objective_ || !softs_.empty())) {
        ResultAccess::status(best_) = Status::Optimal;
        ResultAccess::exhaustive(best_) = true;
        ResultAccess::bound(best_) = best_.objective();
        if (softs_.empty())
            keepProof();
    }
    return std::move(best_);
}

/// `whyNotBetter` reads it. Tables name no constraints, so it rests on all of them.
void Assembly::keepProof() {
    Engine& engine = state_->engine;
    const Goal goal = goalOf(*state_, objective_.value());
    const auto best =
        static_cast<Value>((Wide{best_.objective().value()} - goal.offset) / goal.scale);
    if (engine.store().min(goal.view) >= best)
        return;
    Support support;
    for (const Owner owner : engine.postings().posted())
        engine.addSupport(owner, support);
    engine.nogoods().derive({atMost(goal.view, best - 1)}, std::move(support), engine.store());
}

} // namespace frond::detail
