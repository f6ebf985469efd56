#pragma once

#include "table/tuples.hpp"

namespace frond::detail {

/// Rule: a value goes when each row that has it has lost another of its values. The row that last
/// supported a value is tried first (Lecoutre and Hemery 2007).
/// Consistency: domain, among the values of the columns.
/// Explanation: one missing value for each of those rows, shared between rows where possible.
/// Cost: the columns' values times the arity while supports hold; at worst the table times that.
std::unique_ptr<Filter> makeAllowedTuples(Tuples tuples);

} // namespace frond::detail
