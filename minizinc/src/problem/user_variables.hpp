#pragma once

#include "problem/scratch_model.hpp"

namespace frond::detail::minizinc {

/// Gives a problem the variables that a part names, with their words, and its objective.
Census declareUserVariables(const FlatPart& declarations, const std::vector<Strand>& strands,
                            MiniZincProblem& problem);

} // namespace frond::detail::minizinc
