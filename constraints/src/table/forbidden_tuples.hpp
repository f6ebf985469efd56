#pragma once

#include "table/tuples.hpp"

namespace frond::detail {

/// Rule: a value goes when the rows that have it, and are still possible, are as many as the
/// combinations of the other domains. The rows must be distinct.
/// Consistency: domain, once no other variable has more than `longestListOfHoles` declared values
/// between its bounds.
/// Explanation: the domains of the other variables.
/// Cost: the size of the table, unless the domains are too large for the rule to apply.
std::unique_ptr<Filter> makeForbiddenTuples(Tuples tuples);

} // namespace frond::detail
