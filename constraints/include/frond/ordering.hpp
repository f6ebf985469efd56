#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// `first` comes before `second` in a dictionary, where a word comes before those that extend it.
Constraint lexLess(std::vector<IntVar> first, std::vector<IntVar> second);
/// The same, or they are equal.
Constraint lexLessEqual(std::vector<IntVar> first, std::vector<IntVar> second);

/// A variable takes `values[k + 1]` only if an earlier one takes `values[k]`.
Constraint valuePrecede(std::vector<IntVar> variables, std::vector<Value> values);

} // namespace frond
