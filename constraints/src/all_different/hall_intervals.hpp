#pragma once

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// Rule: an interval that holds as many variables as values pushes the bounds of the others out
/// (Puget 1998).
/// Consistency: bounds.
/// Explanation: the variables of the narrowest such interval with that end lie inside it.
/// Cost: a sort of the variables, and another for each pruning.
std::unique_ptr<Filter> makeHallIntervals(const std::vector<View>& views);

} // namespace frond::detail
