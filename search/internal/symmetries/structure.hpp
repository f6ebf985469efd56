#pragma once

#include "limits.hpp"

#include <frond/model.hpp>

#include <functional>
#include <optional>

namespace frond::detail {

/// A model as a graph. A permutation of the nodes that keeps all kinds and links must turn each
/// solution into one of the same cost.
struct Structure {
    using Node = std::uint32_t;
    struct Link {
        Node from;
        Node to;
        std::uint32_t role;
    };

    [[nodiscard]] bool ranks(Node node) const { return node < ranking.size() && ranking[node]; }

    /// By node.
    std::vector<std::uint32_t> kinds;
    std::vector<Link> links;
    /// For the first nodes: the variable that one stands for, if symmetric solutions are to be
    /// ranked by it. Nodes of one kind agree on whether they have one.
    std::vector<std::optional<IntVar>> ranking;
};

/// Gives nothing if the model is too large, or if a limit comes first.
using DrawStructure = std::function<std::optional<Structure>(const Limits&)>;

/// Lets long searches look for symmetries, while the model has just its present constraints, which
/// are permanent, and its objective.
void attachBlueprint(Model& model, DrawStructure draw);

} // namespace frond::detail
