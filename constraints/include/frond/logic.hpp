#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// Connectives. They throw `Error` when nested more than 1,000 deep; a run of `&&` or of `||`
/// counts as one level.
Constraint operator&&(const Constraint& left, const Constraint& right);
Constraint operator||(const Constraint& left, const Constraint& right);
Constraint operator!(const Constraint& constraint);
/// All the parts hold; true when `parts` is empty.
Constraint allOf(std::vector<Constraint> parts);
/// At least one part holds; false when `parts` is empty.
Constraint anyOf(std::vector<Constraint> parts);
/// The conclusion holds if the premise does.
Constraint implies(const Constraint& premise, const Constraint& conclusion);
/// Both hold or neither does. With a `BoolVar` on one side, this reifies the other.
Constraint iff(const Constraint& left, const Constraint& right);

} // namespace frond
