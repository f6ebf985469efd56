// Narrow graphs of cost tables over variables of four values: solving a chain of 400 clusters again
// after one change, beside solving it anew; and proving rings of 1,200 variables.

#include "cpu_time.hpp"
#include "timing.hpp"

#include <frond/frond.hpp>

#include <cstdio>
#include <random>
#include <stdexcept>

using namespace frond;
using namespace frond::bench;

namespace {

struct Edge {
    std::size_t x;
    std::size_t y;
    std::vector<RatedRow> rows;
    double weight = 1;
};

Edge randomEdge(std::size_t x, std::size_t y, std::mt19937& random) {
    Edge edge{x, y, {}};
    for (Value cell = 0; cell < 16; ++cell)
        edge.rows.push_back({{cell / 4, cell % 4}, static_cast<double>(random() % 10)});
    return edge;
}

struct Graph {
    Graph(std::size_t count, const std::vector<Edge>& edges) {
        while (variables.size() < count)
            variables.push_back(model.intVar(0, 3));
        for (const Edge& edge : edges)
            post(edge);
    }
    void post(const Edge& edge) {
        ids.push_back(postCosts(model, {variables[edge.x], variables[edge.y]}, edge.rows, 0,
                                {.weight = edge.weight}));
    }
    /// Returns the time. Building the model is not part of it.
    double prove() {
        return cpuMillisecondsFor([&] {
            result = solve(model, {.timeLimit = std::chrono::seconds(60)});
            if (result.status() != Status::Optimal)
                throw std::runtime_error("no proof");
        });
    }

    Model model;
    std::vector<IntVar> variables;
    std::vector<ConstraintId> ids;
    Result result;
};

/// Cliques of five variables, each of which shares one with the next.
void measureChain(std::mt19937& random) {
    constexpr std::size_t clusters = 400;
    constexpr std::size_t count = 4 * clusters + 1;
    std::vector<Edge> edges;
    for (std::size_t first = 0; first + 1 < count; first += 4)
        for (std::size_t x = first; x <= first + 4; ++x)
            for (std::size_t y = x + 1; y <= first + 4; ++y)
                edges.push_back(randomEdge(x, y, random));
    Graph chain(count, edges);
    chain.prove();
    for (const std::string change : {"post", "retract", "reweight"}) {
        std::vector<double> again;
        while (again.size() < 21) {
            const std::size_t i = random() % edges.size();
            if (!chain.model.isPosted(chain.ids[i]))
                continue;
            if (change == "post") {
                chain.post(edges.emplace_back(randomEdge(edges[i].x, edges[i].y, random)));
            } else if (change == "retract") {
                edges[i].weight = 0;
                chain.model.retract(chain.ids[i]);
            } else {
                edges[i].weight = 5;
                reweight(chain.model, chain.ids[i], {.weight = edges[i].weight});
            }
            again.push_back(chain.prove());
        }
        std::vector<double> anew;
        while (anew.size() < 3) {
            Graph fresh(count, edges);
            anew.push_back(fresh.prove());
            if (fresh.result.cost() != chain.result.cost())
                throw std::runtime_error("the optima differ");
        }
        std::printf("chain, %-8s again %6.2f ms, anew %6.1f ms: %.0f times as fast\n",
                    change.c_str(), median(again), median(anew), median(anew) / median(again));
    }
}

void measureRing(std::size_t reach, std::mt19937& random) {
    constexpr std::size_t count = 1200;
    std::vector<Edge> edges;
    for (std::size_t x = 0; x < count; ++x)
        for (std::size_t step = 1; step <= reach; ++step)
            edges.push_back(randomEdge(x, (x + step) % count, random));
    Graph ring(count, edges);
    const double time = ring.prove();
    std::printf("ring, %zu on each side: optimum %.0f in %.0f ms\n", reach, ring.result.cost(),
                time);
}

} // namespace

int main() {
    std::mt19937 random(7);
    measureChain(random);
    for (const std::size_t reach : {2, 3, 4})
        measureRing(reach, random);
}
