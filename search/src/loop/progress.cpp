// The part of the search loop that keeps the best solution and the bound, and reports them.

#include "loop/result_access.hpp"
#include "loop/search.hpp"
#include "threads/mail.hpp"

namespace frond::detail {

namespace {

bool isWithinGap(const Result& result, const SolveOptions& options) {
    const std::optional<double> gap = result.gap();
    return gap && options.gapLimit && *gap <= *options.gapLimit;
}

} // namespace

Incumbent Search::presentSolution() const {
    const Store& store = engine_->store();
    Incumbent solution{std::vector<Value>(store.varCount()),
                       store.min(objective().value_or(View()))};
    for (VarId var = 0; var < store.varCount(); ++var)
        solution.values[var] = store.min(View::of(var));
    return solution;
}

Result Search::bestAsResult() {
    updateReport();
    Result result = result_;
    ResultAccess::status(result) = Status::Feasible;
    ResultAccess::values(result) = best_.value().values;
    return result;
}

void Search::report(Incumbent solution) {
    ResultAccess::values(result_) = solution.values;
    ResultAccess::status(result_) = Status::Feasible;
    if (purpose_.goal)
        ResultAccess::objective(result_) = purpose_.goal->userValue(solution.cost);
    ++context_.stats.solutions;
    spend(solution.values.size() / 8);
    best_ = std::move(solution);
    if (options_->onSolution || options_->gapLimit)
        updateReport();
    if (options_->onSolution)
        options_->onSolution(result_);
    if (context_.courier != nullptr)
        context_.courier->send(*best_);
    isSatisfied_ = (purpose_.suffices && purpose_.suffices(result_)) ||
                   (!purpose_.goal && !purpose_.enumerates) || isWithinGap(result_, *options_);
}

void Search::raiseBound(Value bound) {
    if (best_)
        bound = std::min(bound, best_->cost);
    if (bound <= bound_)
        return;
    bound_ = bound;
    if (purpose_.courier != nullptr)
        purpose_.courier->sendBound(bound, isBestAtBound());
    if (!options_->onBound && !options_->gapLimit)
        return;
    updateReport();
    if (options_->onBound)
        options_->onBound(result_);
    isSatisfied_ = isSatisfied_ || isWithinGap(result_, *options_);
}

void Search::updateReport() {
    Statistics& stats = context_.stats;
    stats.time = limits_->elapsed();
    addCounts(stats, {.valuesRestored = engine_->takeRestoredCount()});
    if (purpose_.goal)
        ResultAccess::bound(result_) = purpose_.goal->userValue(bound_);
}

} // namespace frond::detail
