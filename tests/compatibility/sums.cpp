#include <frond/frond.hpp>

#include <doctest/doctest.h>

using namespace frond;

TEST_CASE("sums, conclusions and moved limits") {
    Model m;
    const IntVar x = m.intVar(0, 9, "x"), y = m.intVar(0, 9, "y"), z = m.intVar(0, 9, "z");
    const ConstraintId most = m.post(x + y + z <= 10, "most");
    const WhyOptions options{.effort = Effort::Minimal, .steps = true};
    const Step closing = why(m, x + y != 11, options).steps().back();
    CHECK((closing.kind == Step::Kind::Conclusion && !closing.discharges.empty()));

    m.post(x + y + z >= 12, "least");
    CHECK(solve(m, {.relaxationShare = 0}).status() == Status::Infeasible);
    const Step added = whyInfeasible(m, options).steps().back();
    CHECK((added.kind == Step::Kind::Sum && !added.argument.empty()));
    const Step::Total needed = added.totals.at(0);
    CHECK((needed.relation == Relation::AtLeast && needed.value == 12));
    CHECK(needed.constraints == std::vector<std::size_t>{1});

    const LimitRepair move = repairs(m, {.movesLimits = true}).moves.at(0);
    const MovedLimit limit = move.limits.at(0);
    CHECK(
        (limit.id == most && limit.citation.name == "most" && limit.from == 10 && limit.to == 12));
    CHECK((move.alike == 1 && move.isLeast && move.solution.value(x + y + z) == 12));
}
