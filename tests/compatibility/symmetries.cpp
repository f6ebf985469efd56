#include <frond/frond.hpp>

#include <doctest/doctest.h>

using namespace frond;

TEST_CASE("looking for symmetries can be switched off") {
    const Source source{"pair.fzn", "var 1..3: x; var 1..3: y; var 2..6: total;"
                                    "constraint int_ne(x, y); constraint int_plus(x, y, total);"
                                    "solve maximize total;"};
    CHECK(SearchTurns().symmetries);
    for (const bool looks : {false, true}) {
        FlatZincProblem problem =
            readFlatZinc(source, {.turns = {.firstAfter = 1, .symmetries = looks}}).value();
        CHECK(solve(problem.model, problem.options).objective() == 5);
    }
}
