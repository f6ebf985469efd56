#pragma once

#include "model/formulation.hpp"
#include "planning/budget.hpp"

namespace frond::scheduling::detail {

/// The causes and remedies for a model that is known to have no solution. The model may gain
/// variables and lose its objective.
Diagnosis diagnoseConflict(Formulation& formulation, Budget& budget);

/// Adds the rules that make `claim` true, or else those that leave no solution.
void addCauses(Diagnosis& diagnosis, Model& model, const std::optional<Constraint>& claim,
               const Budget& budget);

/// Changes that a planner could make, each of which gives the model a solution in which `wish`
/// holds. Where a date is to move, it says how far.
std::vector<std::string> remediesFor(Formulation& formulation, const Constraint& wish,
                                     Budget& budget);

} // namespace frond::scheduling::detail
