#pragma once

#include "loop/purpose.hpp"

namespace frond::detail {

/// All that take turns with the search of a plain `solve`. It refers to the state and the
/// options. `reused` is what the search will try of the previous solution.
Enlist enlistAll(const ModelState& state, const SolveOptions& options, const Facts& reused);

} // namespace frond::detail
