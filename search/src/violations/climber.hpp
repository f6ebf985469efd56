#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Improves on the best solution by a `Walk` in which "cost less" is one more row. Where the rows
/// say all that the model does, its steps are far cheaper than a neighbourhood.
std::unique_ptr<Contributor> makeClimber();

} // namespace frond::detail
