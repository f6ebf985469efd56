#pragma once

// The rules of a problem in plain words, and all its plans by brute force.

#include "support/random.hpp"

#include <frond/frond.hpp>

#include <functional>

namespace frond::oracle {

using test::Random;
using Tasks = std::vector<scheduling::PlannedTask>;

/// Two to five operations, with any of the features.
scheduling::Problem randomShopProblem(Random& random);

/// Whether the tasks, one for each operation, keep every rule. Those that start before `now` are
/// taken as they are.
bool keepsRules(const scheduling::Problem& problem, const Tasks& tasks, Value now = 0);
Value objectiveOf(const scheduling::Problem& problem, const Tasks& tasks);
Value endOf(const Tasks& tasks, const std::string& job);

/// Visits a plan for each order and all modes of the tasks, with each as early as that allows, or
/// at its time in `old`. What `old` starts before `now` is fixed.
void forEachPlan(const scheduling::Problem& problem, const std::function<void(const Tasks&)>& visit,
                 const Tasks& old = {}, Value now = 0);
/// Empty if there is no plan.
std::optional<Value> bestObjective(const scheduling::Problem& problem);

/// The problem as it would be stated without these rules.
scheduling::Problem without(scheduling::Problem problem,
                            const std::vector<scheduling::PlanRule>& rules);

} // namespace frond::oracle
