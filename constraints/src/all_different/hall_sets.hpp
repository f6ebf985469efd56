#pragma once

#include "model/builder.hpp"

namespace frond::detail {

/// Rule: variables that together have as many values as they are take those values from all the
/// others. Such Hall sets are read off a matching (Régin 1994), which is kept as a guess.
/// Consistency: domain, once no member of the set has more than `longestListOfHoles` declared
/// values between its bounds.
/// Explanation: the variables of the least Hall set with the value have no values outside it
/// (Downing, Feydy and Stuckey 2012).
/// Cost: the sizes of the domains that are smaller than the number of variables, and that again for
/// each variable that lost its match.
std::unique_ptr<Filter> makeHallSets(const std::vector<View>& views, const Builder& builder);

} // namespace frond::detail
