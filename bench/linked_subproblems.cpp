// The structured problems of Jussien, Debruyne and Boizumault: hard random subproblems in a chain,
// each linked to the next by one loose constraint. Their variables are declared in turn, so that a
// search meets them interleaved. Each subproblem has a solution, which is hidden in it.
//
// Usage: linked_subproblems

#include "binary_problem.hpp"
#include "timing.hpp"

#include <cstdio>

using namespace frond;
using namespace frond::bench;

namespace {

constexpr std::size_t partSize = 15;
constexpr Value valueCount = 10;
constexpr int problemCount = 5;
constexpr std::chrono::duration<double> timeLimit(1);

constexpr NamedStrategy strategies[] = {{"backtracking", Strategy::Backtracking},
                                        {"cbj", Strategy::Cbj},
                                        {"mac-dbt", Strategy::MacDbt},
                                        {"learning", Strategy::Learning}};

Model chain(std::size_t parts, Random random) {
    Model model;
    std::vector<IntVar> x;
    std::vector<Value> hidden;
    while (x.size() < parts * partSize) {
        x.push_back(model.intVar(0, valueCount - 1));
        hidden.push_back(static_cast<Value>(random() % valueCount));
    }
    const auto link = [&](std::size_t a, std::size_t b, double tightness) {
        auto rows = randomRows(valueCount, valueCount, tightness, random);
        std::erase(rows, std::vector{hidden[a], hidden[b]});
        model.post(forbiddenTable({x[a], x[b]}, rows));
    };
    for (std::size_t part = 0; part < parts; ++part) {
        for (const auto& [a, b] : sample(pairsBelow(partSize), 0.5, random))
            link(a * parts + part, b * parts + part, 0.47);
        if (part > 0)
            link(part - 1, part, 0.05);
    }
    return model;
}

} // namespace

int main() {
    std::printf("parts  %-13s %7s %17s %10s\n", "strategy", "solved", "median decisions",
                "median ms");
    for (const std::size_t parts : {1, 4, 16, 64}) {
        for (const auto& [name, strategy] : strategies) {
            std::vector<double> decisions;
            std::vector<double> seconds;
            int solved = 0;
            for (int seed = 1; seed <= problemCount; ++seed) {
                Model model = chain(parts, Random(seed));
                const Result result = solve(model, {.strategy = strategy, .timeLimit = timeLimit});
                solved += result.hasSolution() ? 1 : 0;
                decisions.push_back(double(result.stats().decisions));
                seconds.push_back(result.stats().time.count());
            }
            std::printf("%5zu  %-13s %5d/%d %17.0f %10.1f\n", parts, name, solved, problemCount,
                        median(decisions), 1e3 * median(seconds));
        }
    }
}
