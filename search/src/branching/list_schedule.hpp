#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// A value for each start, by list scheduling on the differences alone: the task that can start
/// first does, and all that it might precede move behind it. It takes time in proportion to the
/// arcs. Other constraints are ignored, so the values are only worth a try.
Facts sketchSchedule(const Engine& engine, const std::vector<View>& starts);

} // namespace frond::detail
