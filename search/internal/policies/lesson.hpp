#pragma once

#include "nogoods/support.hpp"
#include "store/store.hpp"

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

    /// In the order that `Engine::learn` needs.
    [[nodiscard]] Facts facts() const {
        Facts all;
        all.reserve(1 + others.size());
        all.push_back(uip.fact);
        for (const Premise& premise : others)
            all.push_back(premise.fact);
        return all;
    }
    /// The lowest level at which it makes the `uip` false.
    [[nodiscard]] std::uint32_t assertingLevel(const Store& store) const {
        return others.empty() ? 0 : store.event(others.front().event).level;
    }
};

} // namespace frond::detail
