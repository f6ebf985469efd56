#pragma once

#include "heuristics/timetable.hpp"
#include "problem/previous.hpp"

namespace frond::scheduling::detail {

/// A first schedule in one pass: the task that is ready soonest goes where it ends soonest.
Timetable dispatch(const Shop& shop);

/// The same, but the tasks of the previous plan keep their ways and their order, and start no
/// sooner than they did.
Timetable shiftRight(const Previous& previous);

} // namespace frond::scheduling::detail
