#pragma once

#include "inquiry/inquiry.hpp"

namespace frond::detail {

enum class Patience {
    Brief,     ///< Keeps a constraint whose need is hard to settle.
    Unlimited, ///< Settles each, unless the inquiry's limits end the work.
};

/// Drops constraints from a core, which stays one. Returns whether it is proved minimal.
bool shrink(Inquiry& inquiry, Core& core, Patience patience);

} // namespace frond::detail
