#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Whether the options leave the order of search to the library.
bool mayTakeTurns(const SolveOptions& options);

/// Those that the options ask for of: large-neighbourhood search (Shaw 1998), with the library's
/// neighbourhoods and with the user's. It refers to both
/// arguments.
Enlist enlistNeighbourhoods(const ModelState& state, const SolveOptions& options);

/// Improves the best solution by freeing some of `candidates` at a time. Kinds of neighbourhood get
/// work by their recent success, and it walks on among equal solutions.
std::unique_ptr<Contributor> makeImprover(std::vector<VarId> candidates);

/// Keeps the narrow variables of each new best solution, which are its choices. The wide ones are
/// amounts, times and places: a search moves them a unit at a time, and a simplex at once.
std::unique_ptr<Contributor> makePolisher();

} // namespace frond::detail
