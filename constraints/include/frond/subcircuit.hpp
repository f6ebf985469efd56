#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// Like `circuit`, but a node that is its own successor stays out of the cycle, and all may.
Constraint subcircuit(std::vector<IntVar> successors, Value firstIndex = 0);

} // namespace frond
