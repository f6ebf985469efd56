#pragma once

#include "flatzinc/polarities.hpp"
#include "flatzinc/variables.hpp"

namespace frond::detail::flatzinc {

/// Throws `Error` for an unknown predicate or unfit arguments. It reads no entry of an array.
void checkCall(const Source& source, const ConstraintItem& item, Variables& variables);

/// The meaning of a constraint item, after the same check. It posts nothing and reads no domain,
/// but may add fixed variables for constants. Of a reified call, it has only what `needed` asks.
Constraint translate(const Source& source, const ConstraintItem& item, Variables& variables,
                     Polarity needed = Polarity::Both);

} // namespace frond::detail::flatzinc
