#pragma once

#include "model/builder.hpp"

namespace frond::detail {

/// If `guard` is true, `result` is the greatest of the views.
///
/// Rule: differences keep the result at or above each view. A filter keeps it at or below the
/// highest upper bound, and raises a view that alone can reach it.
/// Consistency: bounds.
/// Explanation: one common upper bound on the views, or on the other views.
/// Cost: constant while the two views that last reached the result still do; else linear.
void addMaximum(Builder& builder, std::vector<View> views, View result, Fact guard);

/// If `guard` is true, one of the views is above `result`, or all are below it.
void addNotMaximum(Builder& builder, const std::vector<View>& views, View result, Fact guard);

} // namespace frond::detail
