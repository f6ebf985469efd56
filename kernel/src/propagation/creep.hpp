#pragma once

#include "propagation/engine.hpp"

#include <optional>

namespace frond::detail {

/// What the linear causes behind a creeping bound add up to: with the `conflict`'s facts and
/// causes, `bound` holds. It is `never` for a contradiction.
struct CreepSum {
    Conflict conflict;
    Fact bound = Fact::never();
};

/// Whether a bound has risen so often since event `start` that it may go on for ever.
bool isCreeping(View x, EventId start, const Store& store);

/// Creeping bounds are a cycle of causes. This adds those causes up, newest first, so that the
/// creeping variables cancel, and rounds by common factors (after Jovanović and de Moura 2013).
/// It gives nothing unless that beats the creeping.
std::optional<CreepSum> sumCreep(const Engine& engine, EventId event, EventId start);

} // namespace frond::detail
