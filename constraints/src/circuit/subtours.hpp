#pragma once

// The filters of `circuit`, after Francis and Stuckey (2014). Node `i` has the number `first + i`.
// Both leave it to other parts to keep successors in range and distinct.

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// Rule: a path of fixed successors may not be closed before it has all the nodes.
/// Explanation: the successors along the path.
/// Cost: linear in the nodes.
std::unique_ptr<Filter> makeNoShortCycle(std::vector<View> successors, Value first);

/// Rule: every node can reach the first, and be reached from it. It only fails: the prunings that a
/// depth-first search offers depend on its order, and would not be monotone.
/// Explanation: no edge leaves a set of nodes.
/// Cost: linear while the two spanning trees that it last found hold; else quadratic.
std::unique_ptr<Filter> makeStronglyConnected(std::vector<View> successors, Value first);

} // namespace frond::detail
