#pragma once

#include "model/builder.hpp"

#include <utility>
#include <vector>

namespace frond::detail {

/// The ways on from one node of a diagram: each a value, and a node of the next layer.
using Exits = std::vector<std::pair<Value, std::uint32_t>>;
/// A layer of nodes for each position of a word. The first has one node, every node lies on a path
/// to the end, and the exits of the last layer lead to 0.
using Diagram = std::vector<std::vector<Exits>>;

/// The word is spelled by a path of the diagram. It is domain consistent: by one table if the paths
/// are few, and else by a chain of tables over hidden nodes (Quimper and Walsh 2006).
void addDiagram(Builder& builder, const Diagram& diagram, const std::vector<View>& word,
                Fact guard);

} // namespace frond::detail
