#pragma once

#include "table/tuples.hpp"

namespace frond::detail {

/// If `guard` is true, the variables take the values of one row.
void addAllowed(Builder& builder, Tuples tuples, Fact guard);
/// The same for none of the rows.
void addForbidden(Builder& builder, Tuples tuples, Fact guard);

} // namespace frond::detail
