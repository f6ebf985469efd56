#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Frees some tasks of the best solution, keeps the order of the others on each resource, and has
/// the kernel search (Godard, Laborie and Nuijten 2005). It heeds every side constraint.
std::unique_ptr<Contributor> makeReorderer();

} // namespace frond::detail
