#include "relaxation/cliques.hpp"

#include <algorithm>
#include <unordered_map>

namespace frond::detail {

namespace {

class CliqueFinder {
public:
    explicit CliqueFinder(const std::vector<Edge>& edges)
        : edges_(edges), workLeft_(100'000 + 200 * static_cast<std::int64_t>(edges.size())) {
        for (std::size_t i = 0; i < edges.size(); ++i) {
            neighbours_[edges[i].a].emplace_back(edges[i].b, i);
            neighbours_[edges[i].b].emplace_back(edges[i].a, i);
        }
        for (auto& [vertex, list] : neighbours_) {
            std::sort(list.begin(), list.end());
            list.erase(std::unique(list.begin(), list.end(),
                                   [](Neighbour x, Neighbour y) { return x.first == y.first; }),
                       list.end());
        }
    }

    std::vector<Clique> find() {
        std::vector<std::pair<std::size_t, std::size_t>> seeds;
        for (std::size_t i = 0; i < edges_.size(); ++i)
            seeds.emplace_back(
                std::min(neighbours_[edges_[i].a].size(), neighbours_[edges_[i].b].size()), i);
        std::sort(seeds.rbegin(), seeds.rend());
        std::vector<bool> isCovered(edges_.size());
        std::vector<Clique> cliques;
        for (const auto& [degree, seed] : seeds) {
            const auto [a, b] = edges_[seed];
            if (degree < 2 || workLeft_ < 0)
                break;
            if (a == b || isCovered[edgeBetween(a, b)])
                continue;
            Clique clique = grow(a, b);
            for (const std::size_t edge : clique.edges)
                isCovered[edge] = true;
            if (clique.vertices.size() > 2)
                cliques.push_back(std::move(clique));
        }
        return cliques;
    }

private:
    using Vertices = std::vector<std::uint32_t>;
    /// A vertex, and the edge to it.
    using Neighbour = std::pair<std::uint32_t, std::size_t>;

    /// `edges_.size()` if there is none.
    std::size_t edgeBetween(std::uint32_t a, std::uint32_t b) {
        --workLeft_;
        const std::vector<Neighbour>& list = neighbours_[a];
        const auto found = std::lower_bound(list.begin(), list.end(), Neighbour(b, 0));
        return found != list.end() && found->first == b ? found->second : edges_.size();
    }

    Clique grow(std::uint32_t a, std::uint32_t b) {
        Clique clique;
        Vertices candidates;
        for (const Neighbour& neighbour : neighbours_[a])
            candidates.push_back(neighbour.first);
        const auto take = [&](std::uint32_t vertex) {
            for (const std::uint32_t member : clique.vertices)
                clique.edges.push_back(edgeBetween(member, vertex));
            clique.vertices.push_back(vertex);
            std::erase_if(candidates, [&](std::uint32_t other) {
                return other == vertex || edgeBetween(vertex, other) == edges_.size();
            });
        };
        take(a);
        take(b);
        // Those with most neighbours among the candidates come first.
        std::vector<std::pair<std::ptrdiff_t, std::uint32_t>> ranked;
        for (const std::uint32_t vertex : candidates)
            ranked.emplace_back(std::count_if(candidates.begin(), candidates.end(),
                                              [&](std::uint32_t other) {
                                                  return edgeBetween(vertex, other) !=
                                                         edges_.size();
                                              }),
                                vertex);
        std::sort(ranked.begin(), ranked.end());
        candidates.clear();
        for (const auto& [degree, vertex] : ranked)
            candidates.push_back(vertex);
        while (!candidates.empty())
            take(candidates.back());
        return clique;
    }

    const std::vector<Edge>& edges_;
    std::int64_t workLeft_;
    std::unordered_map<std::uint32_t, std::vector<Neighbour>> neighbours_;
};

} // namespace

std::vector<Clique> findCliques(const std::vector<Edge>& edges) {
    return CliqueFinder(edges).find();
}

} // namespace frond::detail
