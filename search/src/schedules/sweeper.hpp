#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Bounds the makespan of a small, tight shop whose tasks hold two machines each. An `OrderSweep`
/// lists the orders of the long tasks, and the kernel searches each for a solution. So the short
/// tasks and all other constraints count, though the sweep knows nothing of them. It begins when
/// the search has done so much work.
std::unique_ptr<Contributor> makeSweeper(const Arena& arena, Work headStart);

} // namespace frond::detail
