// How soon does a large open shop, built through the public API, get its first schedule?
// large_shop [SIZE], with 50 jobs and machines by default; 108 has ten times the pairs of tasks.

#include "memory.hpp"
#include "shop.hpp"
#include "timing.hpp"

#include <cstdio>

using namespace frond;

int main(int argc, char** argv) {
    const std::size_t size = argc > 1 ? std::stoul(argv[1]) : 50;
    const bench::Shop shop = bench::Shop::random(size, true);
    Model model;
    const double building = bench::secondsFor([&] { shop.build(model); });
    Result first;
    const auto note = [&](const Result& solution) { first = solution; };
    const double solving =
        bench::secondsFor([&] { solve(model, {.onSolution = note, .solutionLimit = 1}); });

    const auto pairs = static_cast<double>(size * size * (size - 1));
    std::printf("%.0f pairs: makespan %ld, at least %ld, after %.2f s (building %.2f s; solve "
                "returns at %.2f s); %.0f MB, %.0f bytes a pair\n",
                pairs, first.objective().value(), first.bound().value(),
                building + first.stats().time.count(), building, building + solving,
                bench::peakMegabytes(), bench::peakMegabytes() * (1 << 20) / pairs);
}
