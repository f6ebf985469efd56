#pragma once

#include "soft/optimizer.hpp"

namespace frond::detail {

/// Finds the best solution under a ranking, with the strategy of the options.
Result optimize(ModelState& state, const Ranking& ranking, const Baseline& baseline,
                const SolveOptions& options, const Limits& limits);

// Each of these returns whether it has proved that no solution is better than the optimizer's.
// All but the last need a first solution to improve on.

/// Minimises one tier after another. Those before `firstTier` are at their least already.
bool descend(Optimizer& optimizer, std::size_t firstTier);
bool relax(Optimizer& optimizer);
bool enumerateGlobalRevisions(Optimizer& optimizer);
bool minimizeConflicts(Optimizer& optimizer);

} // namespace frond::detail
