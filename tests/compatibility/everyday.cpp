#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <array>
#include <map>
#include <sstream>
#include <unordered_map>
#include <unordered_set>

using namespace frond;

TEST_CASE("the shorter forms") {
    Model m;
    const IntVar shift = m.enumVar({"Off", "Day", "Night"}, "shift");
    const IntVar x = m.intVar(0, 3, "x");
    const std::vector<BoolVar> b{m.boolVar("a"), m.boolVar("b")};
    m.nameValues(b, {{0, "no"}, {1, "yes"}});
    CHECK(b[0].valueName(1) == "yes");
    CHECK((std::ostringstream() << (shift != 2)).str() == "shift != Night");

    const LinearExpr met = howMany({x == 1, shift == 1, b[0]});
    const LinearExpr::Tally tally = met.tallies().at(0);
    CHECK((tally.coefficient == 1 && tally.constraints->size() == 3));
    const ConstraintId id =
        m.post(met >= 2 && anyOf(b) && !allOf(b) && sum(b) == 1 && count(b, 1, 1));
    CHECK(m.propagate(PropagateOptions{.timeLimit = std::chrono::hours(1), .stopToken = {}}) ==
          Propagation::Fixpoint);
    CHECK(Propagation::Contradiction != Propagation::Stopped);

    CHECK(solve(m, {.assuming = {x == 2, b[0]}}).value(2 * x + shift) == 5);
    const Result none = solve(m, {.assuming = {x == 2, b[1]}, .keepSymmetryProof = false});
    CHECK(none.failedAssumptions() == std::vector<std::size_t>{0, 1});

    CHECK(std::unordered_map<IntVar, int>{{x, 1}, {shift, 2}}.at(shift) == 2);
    CHECK(std::map<BoolVar, int>{{b[0], 1}, {b[1], 2}}.at(b[1]) == 2);
    CHECK(std::unordered_set<ConstraintId>{id}.contains(id));
    CHECK_THROWS_AS(m.intVar(0.5, 2.9), Error);

    Constraint (*const join)(std::vector<Constraint>) = allOf;
    CHECK((std::ostringstream() << join({x == 1, x != 2})).str() == "x == 1 && x != 2");
}
