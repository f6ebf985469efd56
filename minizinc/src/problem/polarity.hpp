#pragma once

#include "flatzinc/syntax.hpp"

#include <unordered_set>

namespace frond::detail::minizinc {

/// The variables that a model may depend on being false: all that occur other than as the control
/// of an `_imp`, or positively in clauses, directly or through conjunctions and disjunctions.
///
/// MiniZinc 2.6 half-reifies the `y != 0` of `x div y` in one constraint, and then shares that
/// Boolean with another, in which it stands under `<->`. Such a call must be reified in full.
std::unordered_set<Value> usedNegatively(const std::vector<flatzinc::ConstraintItem>& constraints);

} // namespace frond::detail::minizinc
