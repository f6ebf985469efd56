#pragma once

#include "flatzinc/variables.hpp"

namespace frond::detail::flatzinc {

/// The meaning of a constraint item. It posts nothing and reads no domain, but may add fixed
/// variables for constants. Throws `InputError` for an unknown predicate or unfit arguments.
Constraint translate(const Source& source, const ConstraintItem& item, Variables& variables);

} // namespace frond::detail::flatzinc
