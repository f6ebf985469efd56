#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// No two of the variables take the same value.
Constraint allDifferent(std::vector<IntVar> variables);

} // namespace frond
