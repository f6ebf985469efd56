#pragma once

#include <frond/explanation.hpp>
#include <frond/model.hpp>

namespace frond {

/// Why a comparison of one variable with a value, such as `x != 5`, must hold. It propagates what
/// is pending and reads the recorded reasons; it ignores the objective. In a contradiction every
/// claim holds. Throws `Error` for a claim of another form.
Explanation why(Model& model, const Constraint& claim);

/// Why there is no solution, if propagation or a search has shown that.
Explanation whyInfeasible(Model& model);

} // namespace frond
