#pragma once

#include "propagation/filter.hpp"
#include "scheduling/unary_task.hpp"

namespace frond::detail {

/// Keeps tasks apart with no Boolean for each pair. They may be optional, and count with their
/// least length.
///
/// Rules: a task starts after all that it cannot precede can have ended (detectable precedences),
/// no set of tasks overloads its window, and a task that would starts after the set (edge finding);
/// likewise backwards. An optional task that would find no start is absent (Vilím 2008). A task is
/// no longer than the room before the next one.
/// Explanation: the window of that set, with one common start, as weak as can be; on demand.
/// Cost: O(n log n) for a run and for an explanation.
std::unique_ptr<Filter> makeTaskSets(std::vector<UnaryTask> tasks);

} // namespace frond::detail
