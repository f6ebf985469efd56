#pragma once

#include "support.hpp"

namespace frond::detail {

/// A nogood in the making.
struct Lesson {
    /// A true fact, and the event that made it so.
    struct Premise {
        Fact fact;
        EventId event;
    };

    /// The only premise from the level of the conflict.
    Premise uip;
    /// From lower levels, but not from the root: those are in the support.
    std::vector<Premise> others;
    Support support;
};

} // namespace frond::detail
