#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <sstream>

using namespace frond;

TEST_CASE("FlatZinc may have set variables") {
    FlatZincProblem problem =
        readFlatZinc({"team.fzn", "var set of {1, 3, 4}: team :: output_var;"
                                  "constraint set_card(team, 2);"
                                  "constraint set_subset(team, 1..3); solve satisfy;"})
            .value();
    const FlatZincOutput& team = problem.outputs.at(0);
    CHECK(team.sets == std::vector<std::vector<Value>>{{1, 3, 4}});
    CHECK(team.variables.size() == 3);

    const Result result = solve(problem.model, problem.options);
    CHECK(setsOf(team, result) == std::vector<std::vector<Value>>{{1, 3}});
    std::ostringstream out;
    writeFlatZincSolution(out, problem.outputs, result);
    CHECK(out.str() == "team = {1, 3};\n");
}
