#pragma once

#include "relaxation/rows.hpp"

namespace frond::detail {

/// Rows that `point` breaks, each of which says that some nodes, not all, have fewer arcs among
/// them than they are (Dantzig, Fulkerson and Johnson 1954). It merges the two groups of nodes that
/// the point joins most firmly, again and again, and tries each group that this makes.
std::vector<Row> findSubtourCuts(const Tour& tour, std::span<const double> point);

} // namespace frond::detail
