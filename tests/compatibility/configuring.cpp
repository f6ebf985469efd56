// DIMACS files, preferred constraints, and solving by decomposition.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

namespace configuring {

using namespace frond;
using Ids = std::vector<ConstraintId>;

TEST_CASE("a feature model answers in terms of a person's picks") {
    DimacsProblem car = readDimacs({"car.cnf", "c 1 Tow bar\np cnf 2 1\n-1 -2 0\n"});
    Model& m = car.model;
    const std::vector<BoolVar>& features = car.variables;
    CHECK((features.at(0).name() == "Tow bar" && features.at(1).name() == "x2"));
    CHECK(car.warnings == std::vector<std::string>{});
    const ConstraintId rule = m.constraints().at(0);
    CHECK(cite(m, rule).line == 3);
    CHECK_THROWS_AS(readDimacs({"bad.cnf", "p cnf 1 1\n2 0\n"}), InputError);

    const ConstraintId pick = m.post(features[0]);
    CHECK(why(m, !features[1], {.effort = Effort::Minimal, .preferred = {pick}}).constraints() ==
          Ids{rule, pick});
    const Repairs ways = repairs(m, features[1], {.limit = 5, .preferred = {pick}});
    REQUIRE(ways.found.size() == 1);
    CHECK(ways.found[0].constraints == Ids{pick});
}

TEST_CASE("decomposition is a strategy") {
    Model m;
    const IntVar x = m.intVar(0, 3);
    const IntVar y = m.intVar(0, 3);
    m.post(x < y);
    postSoft(m, x == 2);
    const Result best = solve(m, {.strategy = Strategy::Decomposition});
    CHECK((best.status() == Status::Optimal && best.value(y) == 3));
}

} // namespace configuring
