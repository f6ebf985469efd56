#pragma once

#include "nogoods/support.hpp"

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
    /// From lower levels, newest first. What comes from the root is in the support.
    std::vector<Premise> others;
    Support support;
};

} // namespace frond::detail
