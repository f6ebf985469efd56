// The experiment of Meyer auf'm Hofe: 30 variables of 10 values, and random binary constraints at
// 6 levels. As there, a hierarchy is turned into equivalent weights to show quality over time. The
// figures are means of the decimal logarithm of that weight, so lower is better, and each level
// spans about 2.
//
// Usage: hierarchies [SECONDS]      (for each run; default: 1)

#include "binary_problem.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>

using namespace frond;
using namespace frond::bench;

namespace {

constexpr unsigned levelCount = 6;
constexpr int hierarchyCount = 3;
constexpr std::array moments{0.03, 0.1, 0.3, 1.0};

struct Contender {
    const char* name;
    Strategy strategy;
    Noise noise{};
};
const Contender contenders[] = {
    {"branch-and-bound", Strategy::BranchAndBound},
    {"egr", Strategy::Egr},
    {"min-conflicts, walk", Strategy::MinConflicts},
    {"min-conflicts, restarts", Strategy::MinConflicts, {0, 200}},
    {"relax", Strategy::Relax},
    {"learning", Strategy::Learning},
};

/// Returns, for each level, a factor by which it outweighs all later ones together.
std::array<double, levelCount> postHierarchy(Model& model, double density, double satisfiability,
                                             Random random) {
    std::vector<IntVar> x;
    while (x.size() < 30)
        x.push_back(model.intVar(0, 9));
    std::array<double, levelCount> weightAt{};
    for (const auto& [a, b] : sample(pairsBelow(x.size()), density, random)) {
        const Importance importance{double(1 + random() % 5), unsigned(random() % levelCount)};
        postSoft(model, table({x[a], x[b]}, randomRows(10, 10, satisfiability, random)),
                 importance);
        weightAt[importance.level] += importance.weight;
    }
    std::array<double, levelCount> factors{};
    factors.back() = 1;
    for (unsigned level = levelCount - 1; level > 0; --level)
        factors[level - 1] = factors[level] * (weightAt[level] + 1);
    return factors;
}

void measure(const Contender& contender, double density, double satisfiability, double seconds) {
    std::array<double, moments.size()> means{};
    int proved = 0;
    for (int seed = 1; seed <= hierarchyCount; ++seed) {
        Model model;
        const auto factors = postHierarchy(model, density, satisfiability, Random(seed));
        std::array<double, moments.size()> weights{};
        weights.fill(INFINITY);
        const auto note = [&](const Result& solution) {
            double weight = 0;
            for (const auto& [level, cost] : solution.costByLevel())
                weight += factors[level] * cost;
            for (std::size_t i = 0; i < moments.size(); ++i)
                if (solution.stats().time.count() <= moments[i] * seconds)
                    weights[i] = weight;
        };
        proved += solve(model, {.strategy = contender.strategy,
                                .timeLimit = std::chrono::duration<double>(seconds),
                                .onSolution = note,
                                .noise = contender.noise})
                      .isExhaustive();
        for (std::size_t i = 0; i < moments.size(); ++i)
            means[i] += std::log10(1 + weights[i]) / hierarchyCount;
    }
    std::printf("  %-30s", contender.name);
    for (const double figure : means)
        std::printf(" %8.2f", figure);
    std::printf("   %d/%d proved\n", proved, hierarchyCount);
}

} // namespace

int main(int argc, char** argv) {
    const double seconds = argc > 1 ? std::atof(argv[1]) : 1;
    if (argc > 2 || !(seconds > 0)) {
        std::fputs("Usage: hierarchies [SECONDS]\n", stderr);
        return 2;
    }
    for (const auto& [density, satisfiability] : {std::pair(0.44, 0.7), {0.44, 0.5}, {0.22, 0.5}}) {
        std::printf("density %.2f, satisfiability %.1f", density, satisfiability);
        for (const double moment : moments)
            std::printf(" %6.2f s", moment * seconds);
        std::puts("");
        for (const Contender& contender : contenders)
            measure(contender, density, satisfiability, seconds);
    }
}
