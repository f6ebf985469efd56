#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// `forward[i] == j` exactly when `backward[j] == i`, and every value is an index of the other
/// array. The indices of `forward` start at `firstForward`, those of `backward` at `firstBackward`.
/// It does not hold when the lengths differ.
Constraint inverse(std::vector<IntVar> forward, std::vector<IntVar> backward,
                   Value firstForward = 0, Value firstBackward = 0);

} // namespace frond
