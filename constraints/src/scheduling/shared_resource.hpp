#pragma once

#include "model/builder.hpp"
#include "scheduling/time_table.hpp"

namespace frond::detail {

/// If `guard` is true, the loads never exceed the capacity. They come with the most demanding
/// first, and the caller keeps their amounts from being negative. This chooses the filters.
void addSharedResource(Builder& builder, const std::vector<Load>& loads, View capacity, Fact guard);

} // namespace frond::detail
