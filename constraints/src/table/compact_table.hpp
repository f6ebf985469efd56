#pragma once

#include "table/tuples.hpp"

namespace frond::detail {

/// Rule: a value goes when its rows, as a bitset, miss the rows that are still possible
/// (Compact-Table, Demeulenaere et al. 2016). Those are kept with the domains that they stand for,
/// and are made anew when a value has come back.
/// Consistency: domain, among the values of the columns.
/// Explanation: one missing value for each row of the value, from the narrowest column that has
/// one, shared between rows.
/// Cost: the present values times the words with a possible row; a bit for each value and row.
std::unique_ptr<Filter> makeCompactTable(Tuples tuples);

} // namespace frond::detail
