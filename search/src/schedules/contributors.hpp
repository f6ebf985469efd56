#pragma once

#include "loop/purpose.hpp"

namespace frond::detail {

/// Adds the methods for schedules, if the model has resources. `wishes` are the facts that the
/// search is to try first, and `firstAfter` is that of `SolveOptions::turns`.
void enlistSchedulers(const Arena& arena, const Facts& wishes, Work firstAfter, Contributors& all);

} // namespace frond::detail
