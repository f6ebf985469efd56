#pragma once

#include <frond/value.hpp>

#include <vector>

namespace frond::detail {

/// A solution, as searches pass it on.
struct Incumbent {
    /// By variable. Hidden variables that were made later may lack a value, or have a stale one.
    std::vector<Value> values;
    /// The value of the objective's view, or 0.
    Value cost = 0;
};

} // namespace frond::detail
