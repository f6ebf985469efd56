#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Looks for a first solution among the exact covers that the model implies. Without reasons to
/// write, a dead end costs it far less than it costs the complete search.
std::unique_ptr<Contributor> makeCoverer();

} // namespace frond::detail
