#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Once a search has proved long, it looks for the symmetries of a model that has a blueprint,
/// and offers the complete search a guard that breaks them. Null if no blueprint holds.
std::unique_ptr<Contributor> makeSymmetryBreaker(const ModelState& state, const Arena& arena);

} // namespace frond::detail
