#pragma once

#include "parts/network.hpp"

namespace frond::detail {

/// The variables to eliminate, in order, so that none has more than `mostCells` tuples together
/// with its neighbours. The others are the *core*, which is left to a search. What hangs on the
/// core does so by at most two variables, since wider tables would weaken the search's bounds.
std::vector<VarId> eliminationOrder(const Network& network, std::size_t mostCells);

} // namespace frond::detail
