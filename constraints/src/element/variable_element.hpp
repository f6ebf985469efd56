#pragma once

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// `entries[index - first] == result`. There is an entry, and every index is a possible value.
///
/// Rule: an index goes when its entry cannot meet the result, by their bounds or by the value of
/// one that is fixed. The result lies within the hull of the entries that are left, and shares its
/// domain with the last one.
/// Consistency: bounds; domain once the index is fixed.
/// Explanation: for an index, two facts; for a bound of the result, one fact for each entry whose
/// declared domain goes past it.
/// Cost: constant for a change of an entry while the hull's supports hold; else linear.
std::unique_ptr<Filter> makeVariableElement(std::vector<View> entries, View index, Value first,
                                            View result);

} // namespace frond::detail
