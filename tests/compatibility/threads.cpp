// Searching with several threads.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

namespace several_threads {

using namespace frond;

TEST_CASE("the options take a number of threads") {
    Model m;
    const IntVar x = m.intVar(3, 9);
    m.minimize(x);
    CHECK(SolveOptions().threads == 1);
    CHECK(solve(m, {.conflictLimit = 1000, .threads = 2, .freeSearch = true}).value(x) == 3);
    CHECK(maxThreads >= 256);
    CHECK_THROWS_AS(solve(m, {.threads = 0}), Error);

    const ShopResult shop =
        solveOpenShop(taillardShop(5, 1), {.seed = 1, .threads = 2, .deadline = 400});
    CHECK(shop.status == Status::Optimal);
    CHECK(shop.lowerBound == 300);
}

} // namespace several_threads
