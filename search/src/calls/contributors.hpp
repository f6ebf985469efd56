#pragma once

#include "loop/purpose.hpp"

namespace frond::detail {

/// All that take turns with the search of a plain `solve`. It refers to both arguments.
Enlist enlistAll(const ModelState& state, const SolveOptions& options);

} // namespace frond::detail
