#pragma once

#include "store/store.hpp"

namespace frond::detail {

/// Given that `premise` makes `x == y + offset`, removes from each variable what the other lacks.
/// Each value needs a reason of its own, so a variable with more than `longestListOfHoles` values
/// is left alone.
[[nodiscard]] bool shareHoles(Store& store, View x, View y, Value offset, Fact premise);

} // namespace frond::detail
