#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Proposes the rosters of an `Evolution`, and the bounds that loads and chains give. In a large
/// model it makes the first schedule, before the complete search, unless the wishes make one.
/// `size` is about the number of tasks.
std::unique_ptr<Contributor> makeScheduler(std::size_t size, Facts wishes);

} // namespace frond::detail
