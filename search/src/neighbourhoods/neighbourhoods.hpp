#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Whether the options leave the order of search to the library.
bool mayTakeTurns(const SolveOptions& options);

/// Those that the options ask for of: large-neighbourhood search (Shaw 1998), with the library's
/// neighbourhoods and with the user's, and the repair of a partial solution. It refers to both
/// arguments.
Enlist enlistNeighbourhoods(const ModelState& state, const SolveOptions& options);

// Each frees some of `candidates` at a time; see `RegionPicker`.

/// Improves the best solution. Kinds of region get work by their recent success (Ropke and
/// Pisinger 2006), and it walks on among equal solutions.
std::unique_ptr<Contributor> makeImprover(std::vector<VarId> candidates);
/// Looks for a first solution: it keeps the largest assignment that propagation accepts, and frees
/// what stands in the way of a larger one.
std::unique_ptr<Contributor> makeMender(std::vector<VarId> candidates);

} // namespace frond::detail
