#pragma once

#include "calls/for_readers.hpp"
#include "flatzinc/variables.hpp"

namespace frond::detail::flatzinc {

/// How the search annotations of a file would branch, where `variables` are those of `state`.
/// Empty if it has none, or faulty ones: a search can do without.
Branching adviceOf(const Source& source, std::span<const VariableItem> declarations,
                   std::span<const ConstraintItem> constraints, const SolveItem& goal,
                   Variables& variables, const ModelState& state);

} // namespace frond::detail::flatzinc
