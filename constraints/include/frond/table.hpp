#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// The variables take the values of one row. Rows may repeat or lie outside the domains; a row of
/// the wrong length throws `Error`.
Constraint table(std::vector<IntVar> variables, const std::vector<std::vector<Value>>& rows);
/// The variables take the values of no row.
Constraint forbiddenTable(std::vector<IntVar> variables,
                          const std::vector<std::vector<Value>>& rows);

} // namespace frond
