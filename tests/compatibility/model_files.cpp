// Decimal objectives and enumerations of MiniZinc models. Files are written to the working folder.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <fstream>

namespace model_files {

using namespace frond;

TEST_CASE("an objective with a decimal constant is scaled to whole numbers") {
    std::ofstream("scaled.mzn") << "enum E = {A, B}; var 0..3: n; solve maximize 1.5 * n;";
    const MiniZincResult solved = solveMiniZinc({"scaled.mzn"});
    CHECK(2 * solved.result.objective().value() == 9 * solved.objectiveScale);
    MiniZincProblem problem = loadMiniZinc({"scaled.mzn"}).value();
    CHECK(2 * solve(problem.model).objective().value() == 9 * problem.objectiveScale);
    CHECK(problem.constants.at("B") == 2);
}

} // namespace model_files
