// Bounds and gaps, neighbourhoods, and the constraints that count, order and pack.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <array>

namespace optimising {

using namespace frond;

TEST_CASE("a search that takes turns, reports its bound and stops at a gap") {
    Model m;
    const std::vector<IntVar> x{m.intVar(1, 9), m.intVar(1, 9), m.intVar(1, 9)};
    m.post(allDifferent(x));
    m.minimize(sum(x));
    const SearchTurns turns{.neighbourhoods = true, .cores = true, .repair = true, .firstAfter = 1};
    const Result result =
        solve(m, {.gapLimit = 0.0,
                  .onBound = [](const Result& step) { CHECK(*step.bound() <= 6); },
                  .turns = turns,
                  .decisionVariables = x,
                  .neighbourhood =
                      [&](const Result& best) {
                          return std::vector<Assignment>{{x[0], best.value(x[0])}};
                      }});
    CHECK(*result.objective() == 6);
    CHECK(*result.gap() == 0);
}

TEST_CASE("constraints that count, order and pack") {
    Model m;
    const IntVar zero = m.intVar(0, 0);
    const IntVar one = m.intVar(1, 1);
    const std::array x{m.intVar(0, 1), m.intVar(0, 1)};
    const std::vector<IntVar> ones{one, one};
    m.post(globalCardinality(x, {0, 1}, ones));
    m.post(binPacking(x, std::array{1, 1}, ones, 0));
    m.post(nValues(x, m.intVar(2, 2)));
    m.post(allDifferentExcept(x, {7}));
    m.post(lexLess(x, ones));
    m.post(lexLessEqual({zero}, x));
    m.post(valuePrecede(x, {1, 0}));
    m.post(subcircuit(x, 0));
    m.post(diffn(x, ones, ones, ones));
    CHECK(solve(m).value(x[0]) == 1);
}

} // namespace optimising
