#pragma once

// Tells an optimum from an objective that has only run to the end of the range of values.

#include <frond/model.hpp>
#include <frond/result.hpp>

namespace frond::detail {

/// Those of `unbounded` that are in the objective, if `result` is optimal.
std::vector<IntVar> unboundedGoals(const Model& model, std::vector<IntVar> unbounded,
                                   const Result& result);
bool isAnyAtEnd(const std::vector<IntVar>& variables, const Result& result);

} // namespace frond::detail
