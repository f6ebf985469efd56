#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// Going from each node `i` to `successors[i]` makes one cycle through all the nodes, which are
/// numbered from `firstIndex`. No node follows itself, so it holds for no nodes but not for one.
Constraint circuit(std::vector<IntVar> successors, Value firstIndex = 0);

} // namespace frond
