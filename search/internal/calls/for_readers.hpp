#pragma once

// What the readers of files need from a search beyond the public API.

#include <frond/solve.hpp>

namespace frond::detail {

/// `solve`, for which an assignment whose whole-numbered cost is `ceiling` or more is no solution.
Result solveBelowCost(Model& model, Value ceiling, const SolveOptions& options);

using Branching = decltype(SolveOptions::branching);

/// Gives the number of decisions in force. It follows the model through a move.
using DepthGauge = std::function<std::uint32_t()>;
DepthGauge depthGauge(const Model& model);
DepthGauge depthGauge(const ModelState& state);

} // namespace frond::detail
