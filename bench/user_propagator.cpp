// What an idle propagator of the user's adds to a search, as its variables grow in number.

#include <frond/frond.hpp>

#include <cstdio>

using namespace frond;

namespace {

class Idle final : public Propagator {
public:
    using Propagator::Propagator;
    void propagate(Pruner& /*pruner*/) override {}
};

double millisecondsToSolve(std::size_t size, bool withPropagator) {
    Model m;
    std::vector<IntVar> x;
    while (x.size() < size)
        x.push_back(m.intVar(0, 9));
    if (withPropagator)
        m.post(userConstraint("idle", [x] { return std::make_unique<Idle>(x); }));
    return 1000 * solve(m).stats().time.count();
}

} // namespace

int main() {
    std::printf("%9s %12s %12s\n", "variables", "without, ms", "with, ms");
    for (const std::size_t size : {2'000, 8'000, 32'000, 128'000})
        std::printf("%9zu %12.1f %12.1f\n", size, millisecondsToSolve(size, false),
                    millisecondsToSolve(size, true));
}
