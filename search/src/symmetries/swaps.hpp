#pragma once

#include "symmetries/structure.hpp"

namespace frond::detail {

/// A symmetry that is its own inverse, as the pairs of nodes that change places. Each pair is in
/// order, and so is the list.
using Swap = std::vector<std::pair<Structure::Node, Structure::Node>>;

/// Symmetries that move variables, such as the exchange of two adjacent rows of a matrix. Each is
/// checked in full, but some may be missed: the work is bounded by a multiple of the size, which
/// the libraries for graph automorphisms do not offer.
std::vector<Swap> findSwaps(const Structure& structure, const Limits& limits);

} // namespace frond::detail
