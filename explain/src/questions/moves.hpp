#pragma once

#include "inquiry/inquiry.hpp"

#include <frond/repairs.hpp>

namespace frond::detail {

/// The repairs that keep `all` constraints, and move the limit of one of them or of those like it.
/// Each must loosen some member of `conflict`.
std::vector<LimitRepair> findMoves(Inquiry& inquiry, const Owners& all, const Owners& conflict,
                                   std::size_t most);

} // namespace frond::detail
