#pragma once

#include "branching/phases.hpp"
#include "flatzinc/variables.hpp"

namespace frond::detail::flatzinc {

/// How the search annotations of a file would branch. Empty if it has none, or faulty ones: a
/// search can do without.
Branching adviceOf(const Source& source, std::span<const VariableItem> declarations,
                   std::span<const ConstraintItem> constraints, const SolveItem& goal,
                   Variables& variables);

} // namespace frond::detail::flatzinc
