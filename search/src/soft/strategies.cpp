#include "soft/strategies.hpp"

namespace frond::detail {

namespace {

void checkFit(const Ranking& ranking, const SolveOptions& options) {
    if (options.sufficientCost && !(*options.sufficientCost >= 0))
        throw Error("a sufficient cost must be zero or more");
    if (options.comparator && ranking.softEnd() < ranking.tiers().size())
        throw Error("Relax with a comparator ranks by it alone, so it cannot take an objective or "
                    "preferStable");
    if (options.strategy != Strategy::MinConflicts)
        return;
    if (options.branching)
        throw Error("MinConflicts makes moves, not decisions, so it takes no branching");
    if (!(options.noise.randomWalk >= 0 && options.noise.randomWalk <= 1))
        throw Error("the chance of a random walk must be within 0..1");
}

bool runStrategy(Optimizer& optimizer) {
    const Strategy strategy = optimizer.options().strategy;
    if (strategy == Strategy::MinConflicts)
        return minimizeConflicts(optimizer);
    Guide guide;
    if (const Result first = optimizer.search(guide); !first.hasSolution())
        return first.isExhaustive();
    // Only a search that restarts can get away from greedy decisions that were too bold.
    if (optimizer.learns() && optimizer.start().empty() && optimizer.options().hint.empty() &&
        !optimizer.ranking().softs().empty())
        optimizer.searchGreedily();
    if (strategy == Strategy::Relax)
        return relax(optimizer);
    return strategy == Strategy::Egr ? enumerateGlobalRevisions(optimizer) : descend(optimizer, 0);
}

} // namespace

Result optimize(ModelState& state, const Ranking& ranking, const Baseline& baseline,
                const SolveOptions& options, const Limits& limits) {
    checkFit(ranking, options);
    Optimizer optimizer(state, ranking, baseline, options, limits);
    return optimizer.finish(runStrategy(optimizer));
}

} // namespace frond::detail
