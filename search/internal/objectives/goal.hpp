#pragma once

#include "model/model_state.hpp"

namespace frond::detail {

/// An objective as one view to minimise. The user's value is `scale * view + offset`.
struct Goal {
    View view;
    Value scale = 1;
    Value offset = 0;

    [[nodiscard]] Value userValue(Value viewValue) const {
        return static_cast<Value>(Wide{scale} * viewValue + offset);
    }
};

/// The goal for the model's objective. A sum gets a hidden variable, which is kept with the model
/// until another sum is asked for, so that what was learned about it is used again.
Goal goalOf(ModelState& state, const Objective& objective);

} // namespace frond::detail
