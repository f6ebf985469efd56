#pragma once

#include <cstdint>
#include <vector>

namespace frond::detail {

struct Edge {
    std::uint32_t a;
    std::uint32_t b;
};

struct Clique {
    std::vector<std::uint32_t> vertices;
    /// Indices of the edges between them.
    std::vector<std::size_t> edges;
};

/// Large cliques of three or more vertices, grown greedily around edges that none covers yet. The
/// work is bounded by a multiple of the edges.
std::vector<Clique> findCliques(const std::vector<Edge>& edges);

} // namespace frond::detail
