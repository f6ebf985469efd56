#pragma once

#include "loop/contributor.hpp"

namespace frond::detail {

/// Proposes the rosters of an `Evolution`, and the bounds that loads and chains give. In a large
/// model it makes the first schedule, before the complete search, unless the wishes make one.
/// A task counts as one of the `activities` for each resource that it may use.
std::unique_ptr<Contributor> makeScheduler(std::size_t activities, Facts wishes);

} // namespace frond::detail
