#pragma once

// What the readers of files need from a search beyond the public API.

#include <frond/solve.hpp>

namespace frond::detail {

/// `solve`, for which an assignment whose whole-numbered cost is `ceiling` or more is no solution.
Result solveBelowCost(Model& model, Value ceiling, const SolveOptions& options);

} // namespace frond::detail
