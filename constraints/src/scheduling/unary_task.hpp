#pragma once

#include "propagation/outline.hpp"

namespace frond::detail {

/// A task that has its resource to itself while both of its conditions, which are bounds, are true.
struct UnaryTask {
    View start;
    Quantity length;
    Fact isPresent = Fact::always();
    /// That its length is positive; or `always`, if it takes its turn at any length.
    Fact hasLength = Fact::always();
};

} // namespace frond::detail
