// Does a retraction cost the same in a small model and in a large one?
//
// The model is a row of chains `x0 < x1 < ... < x8`, each with a release date and tied to the chain
// before it. Retracting a release date restores one chain. The chains are picked at random from the
// whole model, so the larger one also pays for its cache misses.

#include "timing.hpp"

#include <frond/frond.hpp>

#include <cstdio>
#include <random>

using namespace frond;

namespace {

constexpr Value chainLength = 9;
constexpr std::size_t constraintsPerChain = chainLength + 1;
constexpr Value release = 50;

struct Chain {
    ConstraintId release;
    IntVar last;
};

std::vector<Chain> postChains(Model& model, std::size_t count) {
    std::vector<Chain> chains;
    IntVar neighbour = model.intVar(0, 100);
    while (chains.size() < count) {
        IntVar x = model.intVar(0, 100);
        const ConstraintId id = model.post(x >= release);
        for (Value i = 1; i < chainLength; ++i) {
            const IntVar next = model.intVar(0, 100);
            model.post(x < next);
            x = next;
        }
        model.post(x != neighbour);
        neighbour = x;
        chains.push_back({id, x});
    }
    return chains;
}

/// Prints a line, and returns the mean seconds of a retraction with its propagation.
double measure(std::size_t constraints) {
    Model model;
    const std::vector<Chain> chains = postChains(model, constraints / constraintsPerChain);
    model.propagate();

    std::mt19937_64 random(1);
    std::vector<double> seconds;
    while (seconds.size() < 50'000) {
        const Chain& chain = chains[random() % chains.size()];
        const Value before = chain.last.min();
        seconds.push_back(bench::secondsFor([&] {
            model.retract(chain.release);
            model.propagate();
        }));
        if (before != release + chainLength - 1 || chain.last.min() != chainLength - 1)
            throw std::logic_error("the retraction did not restore its chain");
        model.reinstate(chain.release);
        model.propagate();
    }
    std::printf("%7zu constraints: mean %.2f us, median %.2f us\n", model.constraints().size(),
                1e6 * bench::mean(seconds), 1e6 * bench::median(seconds));
    return bench::mean(seconds);
}

} // namespace

int main() {
    const double small = measure(20'000);
    const double large = measure(200'000);
    std::printf("ratio of the means: %.2f\n", large / small);
}
