#pragma once

#include "model/builder.hpp"

#include <utility>

namespace frond::detail {

/// The entries that the declared domain of an index can select, each with its index.
template <class Entry>
using Choices = std::vector<std::pair<Entry, Value>>;

/// If `guard` is true, `result` is the entry of `index`, which other parts keep among the choices.
///
/// Consistency: domain.
/// Explanation: the indices of a value are gone, or the value of an index is.
void addSupportClauses(Builder& builder, Choices<Value> choices, View index, View result,
                       Fact guard);

} // namespace frond::detail
