#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// `counts[k]` of the variables equal `values[k]`. They may take other values too. Throws `Error`
/// unless there is one count for each value.
Constraint globalCardinality(std::vector<IntVar> variables, std::vector<Value> values,
                             std::vector<IntVar> counts);

/// Item `i` goes into bin `bins[i]`, and the sizes in each bin add up to its load. Bins are
/// numbered from `firstIndex`. Throws `Error` unless each item has a size within 0..2^60.
Constraint binPacking(std::vector<IntVar> bins, std::vector<Value> sizes, std::vector<IntVar> loads,
                      Value firstIndex = 0);

/// The variables take exactly `distinct` different values.
Constraint nValues(std::vector<IntVar> variables, const IntVar& distinct);

/// No two of the variables take the same value, unless it is one of `exempt`.
Constraint allDifferentExcept(std::vector<IntVar> variables, std::vector<Value> exempt);

} // namespace frond
