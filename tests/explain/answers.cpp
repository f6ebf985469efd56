// What answers say, and how questions end early.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <sstream>

using namespace frond;

namespace {

template <class Answer>
std::string textOf(const Answer& answer) {
    std::ostringstream out;
    out << answer;
    return out.str();
}

/// One pigeon too many, as a constraint for each pair. A count shows it infeasible, unless the
/// pairs are `disguised` as a choice of order: then only a search does.
std::vector<IntVar> pigeons(Model& model, Value holes, bool disguised = false) {
    std::vector<IntVar> all;
    for (Value i = 0; i <= holes; ++i) {
        const IntVar next = model.intVar(1, holes);
        for (const IntVar& other : all)
            model.post(disguised ? next < other || next > other : next != other);
        all.push_back(next);
    }
    return all;
}

constexpr Effort minimal = Effort::Minimal;

} // namespace

TEST_CASE("each step names its constraint and its premises, and outlives the model") {
    Explanation answer;
    {
        Model m;
        const IntVar x = m.intVar(0, 9, "x");
        const IntVar y = m.intVar(0, 9, "y");
        m.post(x >= y + 3, "gap");
        m.post(y >= 4, "late");
        CHECK(why(m, x != 5).steps().empty());
        answer = why(m, x != 5, {.effort = minimal, .steps = true});
    }
    CHECK(textOf(answer) == R"(x != 5 because of
  gap: x >= y + 3
  late: y >= 4
Each of these is needed for that.

Step by step:
  1. x != 5  [by gap and late]
)");
}

TEST_CASE("an order Boolean reads as a comparison of two tasks") {
    Model m;
    const IntVar saw = m.intVar(0, 20, "saw");
    const IntVar drill = m.intVar(0, 20, "drill");
    m.post(noOverlap({saw, drill}, {5, 4}), "one worker");
    m.post(saw <= 2, "saw early");
    CHECK(textOf(why(m, drill >= 5, {.steps = true})).ends_with(R"(
  1. saw <= 2  [by saw early]
  2. saw + 5 <= drill  [by one worker, from 1]
  3. drill >= 5  [by one worker, from 2]
)"));
}

TEST_CASE("bounds that creep are a few steps") {
    Model m;
    const IntVar x = m.intVar(0, 3000, "x");
    const IntVar y = m.intVar(0, 3000, "y");
    const IntVar z = m.intVar(0, 1, "z");
    m.post(x >= y + z + 1);
    m.post(y >= x + z + 1);
    const Explanation answer = whyInfeasible(m, {.steps = true});
    CHECK(answer.holds());
    CHECK(answer.steps().size() < 8);
}

TEST_CASE("a count is one step, and a supposition is closed") {
    Model m;
    pigeons(m, 4);
    CHECK(whyInfeasible(m).verdict() == Verdict::Unknown);
    const Explanation searched = whyInfeasible(m, {.effort = minimal, .steps = true});
    CHECK(searched.constraints().size() == 10);
    CHECK(
        textOf(searched).find("\n  1. contradiction  [by a sum over 10 of these constraints]\n") !=
        std::string::npos);
    CHECK(searched.steps().at(0).argument.ends_with("must differ, but have only 4 values"));

    m.retract(m.constraints().back());
    const IntVar x = m.intVar(0, 9, "x");
    const IntVar y = m.intVar(0, 9, "y");
    m.post(x + y == 8, "total");
    m.post(x == y, "even split");
    const std::vector<Step> steps = why(m, x != 3, {.effort = minimal, .steps = true}).steps();
    CHECK(steps.front().kind == Step::Kind::Supposition);
    CHECK(steps.front().fact == "x == 3");
    CHECK(steps.back().kind == Step::Kind::Conclusion);
    CHECK(steps.back().fact == "x != 3");
}

TEST_CASE("a question that is stopped stays sound and leaves the model as it was") {
    Model m;
    const std::vector<IntVar> all = pigeons(m, 14, true);
    m.post(all[0] == 1);
    m.post(all[1] == 1);
    m.minimize(all[2]);
    const std::vector<ConstraintId> posted = m.constraints();
    std::stop_source stop;
    stop.request_stop();

    const Explanation cut = whyInfeasible(m, {.effort = minimal, .stopToken = stop.get_token()});
    CHECK(cut.holds());
    CHECK(!cut.isMinimal());
    CHECK(textOf(cut).find("may not be minimal") != std::string::npos);
    const std::chrono::milliseconds moment(30);
    CHECK(textOf(repairs(m, {.stopToken = stop.get_token()})) ==
          "Stopped before a repair was found.\n");
    CHECK(!repairs(m, {.timeLimit = moment}).isExhaustive);
    CHECK(!conflicts(m, {.timeLimit = moment}).isExhaustive);
    CHECK(m.constraints() == posted);

    m.retract(posted.back());
    CHECK(why(m, all[2] != 2, {.effort = minimal, .timeLimit = moment}).verdict() ==
          Verdict::Unknown);
    CHECK(viableValues(m, {all[2]}, {.timeLimit = moment}).at(0).undecided.size() == 1);
    CHECK(m.objective().has_value());
}

TEST_CASE("permanent constraints that are infeasible alone are named as the cause") {
    Model m;
    const IntVar x = m.intVar(0, 9, "x");
    m.post(x >= 8);
    m.postPermanent(x <= 3);
    m.postPermanent(x >= 4);
    CHECK(textOf(whyInfeasible(m, {.effort = minimal})) ==
          "there is no solution by the declared domains and permanent constraints alone\n");
    CHECK(textOf(repairs(m)).starts_with("No retraction helps"));
}

TEST_CASE("misuse of a question throws and changes nothing") {
    Model m;
    Model other;
    const IntVar x = m.intVar(0, 9, "x");
    const IntVar foreign = other.intVar(0, 9);
    const ConstraintId low = m.post(x <= 3);
    CHECK_THROWS_AS(why(m, x != foreign, {.effort = minimal}), Error);
    CHECK_THROWS_AS(whyNotBetter(m, 0), Error);
    CHECK_THROWS_AS(whyInfeasible(m, {.timeLimit = std::chrono::seconds(-1)}), Error);
    CHECK_THROWS_AS(whatIf(m, low), Error);
    CHECK_THROWS_AS(viableValues(m, {foreign}), Error);
    CHECK_THROWS_AS(repairs(m, x == 5, {.cost = [](const ConstraintId&) { return 0; }}), Error);
    CHECK(m.constraints() == std::vector{low});
    CHECK(enumerate(m).stats().solutions == 4);
}

TEST_CASE("what-if ends at its limit where bounds creep") {
    Model m;
    const IntVar x = m.intVar(0, maxValue);
    const IntVar y = m.intVar(0, maxValue);
    const IntVar slack = m.intVar(0, 1);
    // No sum ends a cycle that passes through a product.
    const IntVar copy = m.intVar(0, maxValue);
    m.post(product(x, m.intVar(1, 1), copy) && copy + slack < y);
    const Impact impact = whatIf(m, y + slack < x, {.timeLimit = std::chrono::milliseconds(20)});
    CHECK((!impact.isExhaustive && !impact.conflict));
    CHECK((x.min() == 0 && x.max() == maxValue - 1));
    CHECK(whatIf(m, x < 5).isExhaustive);
}

TEST_CASE("what-if refuses a soft constraint, which stays retracted") {
    Model m;
    const ConstraintId wish = postSoft(m, m.intVar(0, 9) == 1);
    m.retract(wish);
    CHECK_THROWS_AS(whatIf(m, wish), Error);
    CHECK_FALSE(m.isPosted(wish));
}

TEST_CASE("a repair does not drop a premise that is soft") {
    Model m;
    const IntVar x = m.intVar(0, 9);
    m.postPermanent(x <= 3);
    const ConstraintId high = m.postIndirect(x >= 5, {postSoft(m, x == 1)});
    const Repairs ways = repairs(m);
    REQUIRE(ways.found.size() == 1);
    CHECK(ways.found[0].constraints == std::vector{high});
}
