#pragma once

#include "common/json.hpp"

#include <frond/value.hpp>

namespace frond::cli {

/// A value of an objective that was multiplied by `scale` to make it whole, as the user means it.
inline Json unscaled(Value value, Value scale) {
    return value % scale == 0 ? Json(value / scale)
                              : Json(static_cast<double>(value) / static_cast<double>(scale));
}

} // namespace frond::cli
