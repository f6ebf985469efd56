#pragma once

// What the choices of a phase mean for one variable that is still open.

#include "branching/phases.hpp"
#include "random.hpp"
#include "store/store.hpp"

namespace frond::detail {

/// The variable with the least score is chosen; the second number breaks ties.
std::pair<Value, double> score(VariableChoice choice, View x, std::uint32_t degree,
                               std::uint32_t failures, const Store& store);

Fact decision(ValueChoice choice, View x, const Store& store, Random& random);

/// A bound that `x` needs to lie in its window, if there is one.
std::optional<Fact> windowBound(View x, const Store& store);

} // namespace frond::detail
