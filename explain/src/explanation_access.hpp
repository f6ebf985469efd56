#pragma once

#include "model_state.hpp"

#include <frond/explanation.hpp>

namespace frond::detail {

struct ExplanationAccess {
    /// The headline introduces the constraints, if there are any.
    static Explanation make(Verdict verdict, std::string headline, const ModelState& state,
                            std::vector<ConstraintId> constraints = {});
};

} // namespace frond::detail
