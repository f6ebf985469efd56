// The model's own interface: handles, kinds of posting, misuse, the trace.

#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <limits>
#include <thread>

using namespace frond;
using namespace frond::test;

namespace {

/// `x >= y + 3` and `y >= 4`.
struct Example {
    Model m = checkingModel();
    IntVar x = m.intVar(0, 9, "x");
    IntVar y = m.intVar(0, 9, "y");
    ConstraintId gap = m.post(x >= y + 3, "gap");
    ConstraintId late = m.post(y >= 4, "late");

    void checkUnchanged() {
        CHECK(m.variables().size() == 2);
        CHECK(m.constraints() == Ids{gap, late});
        CHECK(propagatesTo(m, x, 7, 9));
        CHECK(blamed(m, x != 5) == Ids{gap, late});
        CHECK(enumerate(m).stats().solutions == 6);
    }
};

} // namespace

TEST_CASE_FIXTURE(Example, "post, ask, retract and solve") {
    CHECK(m.propagate());
    CHECK(x.min() == 7);
    CHECK(x.max() == 9);
    CHECK(x.size() == 3);
    CHECK_FALSE(x.contains(5));

    const Explanation e = why(m, x != 5);
    CHECK(e.verdict() == Verdict::Holds);
    CHECK(e.constraints() == Ids{gap, late});
    for (const char* part : {"x != 5", "gap", "late"})
        CHECK(mentions(printed(e), part));

    m.retract(late);
    CHECK_FALSE(m.isPosted(late));
    CHECK(propagatesTo(m, x, 3, 9));
    m.reinstate(late);
    CHECK(m.label(late) == "late");

    m.minimize(x);
    const Result r = solve(m, {.strategy = Strategy::MacDbt});
    CHECK(r.status() == Status::Optimal);
    CHECK(r.value(x) == 7);
    CHECK_FALSE(whyInfeasible(m).holds());
    CHECK_FALSE(why(m, x != 8).holds());
    checkUnchanged();
}

TEST_CASE_FIXTURE(Example, "why reads any comparison of one variable with a value") {
    for (const Constraint& claim : {x >= 7, x > 6, 7 <= x, x != 6})
        CHECK(blamed(m, claim) == Ids{gap, late});
    CHECK(blamed(m, y <= 6) == Ids{gap});
    for (const Constraint& declared : {x >= 0, x <= 9, x != 10, x != -maxValue})
        CHECK(blamed(m, declared) == Ids{});
    for (const Constraint& open : {x >= 8, x == 7, x != 7, x <= 3})
        CHECK_FALSE(why(m, open).holds());
    for (const Constraint& general : {x != y, allDifferent({x, y})})
        CHECK(why(m, general).holds());
    CHECK_FALSE(why(m, x + y >= 12).holds());
}

TEST_CASE("variables keep their declared domains and names") {
    Model m;
    const IntVar listed = m.intVar({7, -2, 3, 4, 7}, "listed");
    const IntVar joined = m.intVarIn({{10, 20}, {-5, -5}, {15, 30}, {31, 32}});
    const BoolVar flag = m.boolVar();
    CHECK(listed.domain() == Intervals{{-2, -2}, {3, 4}, {7, 7}});
    CHECK(joined.domain() == Intervals{{-5, -5}, {10, 32}});
    CHECK(joined.size() == 24);
    CHECK(flag.domain() == Intervals{{0, 1}});
    CHECK(listed.name() == "listed");
    CHECK(flag.name() == "_3");
    CHECK(m.variables().at(1).sameAs(joined));
    CHECK_FALSE(joined.sameAs(listed));
    CHECK(blamed(m, listed != 5) == Ids{});
    CHECK_FALSE(listed.contains(std::numeric_limits<Value>::min()));
    CHECK_FALSE(listed.contains(std::numeric_limits<Value>::max()));
}

TEST_CASE_FIXTURE(Example, "variables can be added at any time") {
    SUBCASE("after a search") {
        solve(m);
    }
    SUBCASE("in a contradiction") {
        const ConstraintId early = m.post(x <= 5);
        CHECK_FALSE(m.propagate());
        m.post(m.boolVar());
        m.retract(early);
    }
    const Variables more = intVars(m, 300, 0, 20);
    const ConstraintId after = m.post(more.back() > x);
    CHECK(blamed(m, more.back() >= 8) == Ids{gap, late, after});
    CHECK(solve(m).value(more.back()) >= 8);
    m.retract(late);
    CHECK(propagatesTo(m, more.back(), 4, 20));
}

TEST_CASE_FIXTURE(Example, "ids keep the order of posting") {
    m.retract(gap);
    const ConstraintId erased = m.post(x <= 8);
    const ConstraintId third = m.post(x != 8);
    m.erase(erased);
    const ConstraintId fourth = m.post(y != 5);
    m.reinstate(gap);
    CHECK(m.constraints() == Ids{gap, late, third, fourth});
    CHECK(erased < third);
    CHECK(third < fourth);
    CHECK(erased != fourth);
    CHECK(m.label(third).empty());
    CHECK(printed(m.constraint(gap)) == printed(x >= y + 3));
}

TEST_CASE_FIXTURE(Example, "a permanent constraint counts as part of the domains") {
    const ConstraintId permanent = m.postPermanent(y >= 5, "fixed");
    CHECK(m.constraints() == Ids{gap, late});
    CHECK(m.label(permanent) == "fixed");
    CHECK_THROWS_AS(m.retract(permanent), Error);
    CHECK_THROWS_AS(m.erase(permanent), Error);
    CHECK_THROWS_AS(m.reinstate(permanent), Error);
    CHECK_THROWS_AS((void)m.constraint(permanent), Error);
    m.retract(late);
    CHECK(blamed(m, x >= 8) == Ids{gap});
    m.retract(gap);
    m.postPermanent(y <= 4);
    CHECK(conflict(m) == Ids{});
    CHECK(solve(m).status() == Status::Infeasible);
}

TEST_CASE_FIXTURE(Example, "an indirect constraint goes with any of its premises") {
    const IntVar z = m.intVar(0, 9);
    const ConstraintId child = m.postIndirect(z >= 2, why(m, x >= 7).constraints());
    const ConstraintId grandchild = m.postIndirect(z <= 5, {child});
    CHECK(propagatesTo(m, z, 2, 5));

    m.retract(late);
    CHECK(m.constraints() == Ids{gap});
    CHECK(propagatesTo(m, z, 0, 9));
    CHECK_THROWS_AS(m.reinstate(child), Error);
    CHECK_THROWS_AS(m.postIndirect(z == 0, {late}), Error);

    m.reinstate(late);
    CHECK_FALSE(m.isPosted(child));
    m.reinstate(child);
    m.reinstate(grandchild);
    CHECK(propagatesTo(m, z, 2, 5));

    m.erase(gap);
    m.post(z != 100); // May take the place that was freed.
    CHECK_THROWS_AS(m.reinstate(child), Error);
    CHECK(propagatesTo(m, z, 0, 9));
}

TEST_CASE_FIXTURE(Example, "a long chain of indirect constraints goes at once") {
    ConstraintId last = late;
    for (int i = 0; i < 100'000; ++i)
        last = m.postIndirect(x != 8, {last});
    m.retract(late);
    CHECK(m.constraints() == Ids{gap});
    CHECK(propagatesTo(m, x, 3, 9));
}

TEST_CASE_FIXTURE(Example, "a bad declaration is refused") {
    CHECK_THROWS_AS(m.intVar(1, 0), Error);
    CHECK_THROWS_AS(m.intVar(0, maxValue + 1), Error);
    CHECK_THROWS_AS(m.intVar(-maxValue - 1, 0), Error);
    CHECK_THROWS_AS(m.intVar(Values{}), Error);
    CHECK_THROWS_AS(m.intVar({0, std::numeric_limits<Value>::max()}), Error);
    CHECK_THROWS_AS(m.intVarIn({{3, 2}}), Error);
    CHECK_THROWS_AS(BoolVar{x}, Error);
    CHECK_THROWS_AS((void)x.value(), Error);
    checkUnchanged();
}

TEST_CASE_FIXTURE(Example, "a foreign or empty variable is refused") {
    Example other;
    for (const IntVar& bad : {other.x, IntVar()}) {
        CHECK_THROWS_AS(m.post(bad >= 8), Error);
        CHECK_THROWS_AS(m.post(x >= 8 && (y == 4 || x + y + bad <= 3)), Error);
        CHECK_THROWS_AS(m.post(x >= 8 && 0 * bad <= 3), Error);
        CHECK_THROWS_AS(m.postPermanent(x >= 8 && allDifferent({x, bad})), Error);
        CHECK_THROWS_AS(m.postIndirect(table({x, bad}, {{8, 8}}), {gap}), Error);
        CHECK_THROWS_AS(m.post(noOverlap({x, y, bad}, {5, 5, 0})), Error);
        CHECK_THROWS_AS(m.minimize(x + bad), Error);
        CHECK_THROWS_AS(why(m, bad != 5), Error);
        CHECK_THROWS_AS(solve(m, {.hint = {{bad, 7}}}), Error);
        CHECK_THROWS_AS(solve(m, {.symmetryBreaking = {x >= 8, bad >= 8}}), Error);
        CHECK_THROWS_AS(enumerate(m, {.distinctOn = Variables{bad}}), Error);
        CHECK_THROWS_AS((void)solve(m).value(bad), Error);
    }
    CHECK_FALSE(m.objective().has_value());
    checkUnchanged();
    other.checkUnchanged();
}

TEST_CASE_FIXTURE(Example, "a foreign, empty or stale id is refused") {
    const Example other;
    const ConstraintId stale = m.post(x == 8);
    m.erase(stale);
    const ConstraintId successor = m.post(x == 9);
    for (const ConstraintId& bad : {other.gap, ConstraintId(), stale}) {
        CHECK_THROWS_AS(m.retract(bad), Error);
        CHECK_THROWS_AS(m.reinstate(bad), Error);
        CHECK_THROWS_AS(m.erase(bad), Error);
        CHECK_THROWS_AS((void)m.label(bad), Error);
        CHECK_THROWS_AS(m.postIndirect(x == 7, {gap, bad}), Error);
    }
    CHECK_THROWS_AS(m.reinstate(successor), Error);
    m.retract(successor);
    CHECK_THROWS_AS(m.retract(successor), Error);
    checkUnchanged();
}

TEST_CASE_FIXTURE(Example, "the model cannot be changed from inside a callback") {
    const ConstraintId retracted = m.post(x == 8);
    m.retract(retracted);
    const auto meddle = [&] {
        CHECK_THROWS_AS(m.post(x == 9), Error);
        CHECK_THROWS_AS(m.intVar(0, 1), Error);
        CHECK_THROWS_AS(m.retract(gap), Error);
        CHECK_THROWS_AS(m.reinstate(retracted), Error);
        CHECK_THROWS_AS(m.erase(late), Error);
        CHECK_THROWS_AS(m.maximize(x), Error);
        CHECK_THROWS_AS(solve(m), Error);
        CHECK(m.constraints() == Ids{gap, late});
        return std::optional<Constraint>();
    };
    CHECK(solve(m, {.onSolution = [&](const Result&) { meddle(); }, .branching = meddle})
              .hasSolution());
    checkUnchanged();
}

TEST_CASE_FIXTURE(Example, "handles follow a model that moves") {
    m.propagate();
    Model second(std::move(m));
    second.retract(late);
    CHECK(propagatesTo(second, x, 3, 9));

    Model third;
    const IntVar overwritten = third.intVar(0, 1);
    third = std::move(second);
    CHECK_THROWS_AS((void)overwritten.min(), Error);
    third.reinstate(late);
    m = std::move(third);
    checkUnchanged();
}

TEST_CASE_FIXTURE(Example, "answers outlive the model, and handles know that it is gone") {
    m.minimize(x);
    const Result result = solve(m);
    const Explanation explanation = why(m, x != 5);
    const std::string text = printed(explanation);
    CHECK_THROWS_AS((void)result.value(m.boolVar()), Error);
    m.erase(late);
    m = Model();
    CHECK(result.value(x) == 7);
    CHECK(explanation.constraints() == Ids{gap, late});
    CHECK(printed(explanation) == text);
    CHECK_THROWS_AS((void)x.min(), Error);
    CHECK_THROWS_AS((void)IntVar().size(), Error);
    CHECK_THROWS_AS(m.post(x >= 1), Error);
    CHECK_THROWS_AS(m.retract(gap), Error);
}

TEST_CASE_FIXTURE(Example, "the trace has a line for each removal and each restoration") {
    std::ostringstream trace;
    const auto takeLines = [&] {
        const std::string lines = trace.str();
        trace.str("");
        return std::count(lines.begin(), lines.end(), '\n');
    };
    const IntVar z = m.intVar(0, 1000, "curly{}");
    m.propagate();
    m.traceTo(trace);

    const ConstraintId narrow = m.post(z >= 500 && z != 700, "narrow {0}");
    m.propagate();
    CHECK(mentions(trace.str(), "curly{}"));
    CHECK(mentions(trace.str(), "narrow {0}"));
    CHECK(takeLines() == 2);
    m.retract(narrow);
    CHECK(mentions(trace.str(), "curly{}"));
    CHECK(takeLines() == 2);

    m.traceTo(nullptr);
    m.reinstate(narrow);
    m.propagate();
    CHECK(takeLines() == 0);
}

TEST_CASE("two models in two threads never meet") {
    const auto run = [](std::string& record) {
        std::ostringstream trace;
        Model m = checkingModel();
        m.traceTo(trace);
        postQueens(m, 7);
        trace << enumerate(m, {.seed = 1}).stats().solutions;
        record = trace.str();
    };
    std::array<std::string, 3> records;
    run(records[0]);
    {
        const std::jthread first(run, std::ref(records[1]));
        const std::jthread second(run, std::ref(records[2]));
    }
    CHECK(records[0].ends_with("\n40"));
    CHECK((records[1] == records[0]));
    CHECK((records[2] == records[0]));
}
