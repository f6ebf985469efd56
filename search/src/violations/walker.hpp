#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Looks for a first solution by a `Walk` over the rows of the relaxation. Those may say less than
/// the model, so the kernel takes values that meet them as a place to search from.
std::unique_ptr<Contributor> makeWalker();

} // namespace frond::detail
