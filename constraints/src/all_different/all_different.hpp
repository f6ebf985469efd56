#pragma once

#include "model/builder.hpp"

#include <frond/all_different.hpp>

namespace frond::detail {

/// If `guard` is true, no two of the variables take the same value.
void addAllDifferent(Builder& builder, const std::vector<View>& views, Consistency consistency,
                     Fact guard);

} // namespace frond::detail
