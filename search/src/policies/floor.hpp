#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// The first decisions of a search, taken for granted. A lesson leaves out what follows from them,
/// which keeps it short, and has the assumption bit instead: it must go when they do.
struct Floor {
    std::uint32_t level = 0;
    /// The events that lessons have left out, once for each time.
    std::vector<EventId> used;

    /// Events before this one rest on no decision above the floor.
    [[nodiscard]] EventId end(const Engine& engine) const {
        if (level == 0)
            return engine.rootEnd();
        return level < engine.level() ? engine.decisions()[level] : engine.store().now();
    }
};

} // namespace frond::detail
