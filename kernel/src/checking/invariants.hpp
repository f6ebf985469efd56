#pragma once

// Each of these throws `std::logic_error` if its invariant is broken at a fixpoint.

#include "propagation/engine.hpp"

namespace frond::detail {

/// Each true fact is declared or has one earliest event, and each event is that of its fact.
void checkEarliestEvents(const Engine& engine);

/// A nogood sleeps if a constraint behind it is retracted, and then causes no event. One that is
/// awake is watched, and has a false fact or two open ones. Returns how many facts it read.
std::size_t checkNogoods(Engine& engine);

} // namespace frond::detail
