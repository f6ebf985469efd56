#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// Exactly `occurrences` of the variables equal `value`.
Constraint count(std::vector<IntVar> variables, Value value, Value occurrences);
Constraint count(std::vector<IntVar> variables, Value value, const IntVar& occurrences);
Constraint count(std::vector<IntVar> variables, const IntVar& value, const IntVar& occurrences);

} // namespace frond
