#pragma once

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// Rule: the value of a fixed variable goes from all the others, unless it is `exempt`, which is
/// sorted.
/// Consistency: that of a `!=` between each two.
/// Explanation: that one assignment.
/// Cost: linear for each variable that becomes fixed.
std::unique_ptr<Filter> makeDistinctValues(std::vector<View> views, std::vector<Value> exempt = {});

} // namespace frond::detail
