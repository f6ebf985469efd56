#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// An odd number of the variables are true: their exclusive or. False when there are none.
Constraint oddParity(std::vector<BoolVar> variables);

} // namespace frond
