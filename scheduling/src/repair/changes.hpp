#pragma once

#include "problem/previous.hpp"

#include <frond/planning.hpp>

namespace frond::scheduling::detail {

/// Gives tasks their previous start again wherever they are only early, and nothing is lost by it.
void restoreStarts(const Previous& previous, Schedule& schedule);

/// How `after`, which is the plan of `schedule`, differs from `before`, and why.
std::vector<PlanChange> changesBetween(const Plan& before, const Plan& after,
                                       const Previous& previous, const Schedule& schedule);

} // namespace frond::scheduling::detail
