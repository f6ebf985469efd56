#pragma once

#include <frond/constraint.hpp>
#include <frond/linear_expr.hpp>

namespace frond {

/// Comparisons of sums. Posting one throws `Error` if its terms together could exceed 2^125.
Constraint operator==(const LinearExpr& left, const LinearExpr& right);
Constraint operator!=(const LinearExpr& left, const LinearExpr& right);
Constraint operator<(const LinearExpr& left, const LinearExpr& right);
Constraint operator<=(const LinearExpr& left, const LinearExpr& right);
Constraint operator>(const LinearExpr& left, const LinearExpr& right);
Constraint operator>=(const LinearExpr& left, const LinearExpr& right);

} // namespace frond
