#pragma once

#include "limits.hpp"
#include "reuse/baseline.hpp"

namespace frond::detail {

/// Optimises the model as a whole, by the searches of the loop.
using SolveWhole = std::function<Result(const Baseline&, const SolveOptions&)>;

/// Optimises a model that is at a fixpoint by decomposing its constraint graph. Nothing if the
/// options or the model do not lend themselves to that, or if it finds that there is no solution,
/// for which a search of the whole gives the better proof.
std::optional<Result> solveByParts(ModelState& state, const Baseline& baseline,
                                   const SolveOptions& options, const Limits& limits,
                                   const SolveWhole& solveWhole);

} // namespace frond::detail
