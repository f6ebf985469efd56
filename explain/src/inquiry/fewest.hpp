#pragma once

#include "inquiry/inquiry.hpp"

namespace frond::detail {

/// Replaces a core by one with the fewest constraints that are not `preferred`, or with as few as a
/// bounded search finds. It need not be minimal. All constraints and the supposition must be
/// posted.
void findFewestRules(Inquiry& inquiry, Core& core, const Owners& preferred);

} // namespace frond::detail
