#pragma once

#include "propagation/outline.hpp"

#include <vector>

namespace frond::detail {

/// A task that must run within `span`, and uses at least `energy` there.
struct Workload {
    Interval span;
    Wide energy;
};

/// A stretch of time from `window.min` up to `window.max`, with the energy of the tasks inside it.
struct Crowding {
    Interval window;
    Wide energy;
    /// The energy, less what the capacity offers there.
    Wide excess;
};

/// The window with the greatest excess; of equals, the shortest. Among very many tasks, only some
/// windows are tried. There must be a task, and no number may exceed `2 * maxValue`.
Crowding mostCrowded(std::vector<Workload> tasks, Value capacity);

} // namespace frond::detail
