// The places where a kernel that retracts in any order is known to go wrong. A propagator's own
// data, and the edge cases of each constraint, are tested with the constraints.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

using namespace frond;
using namespace frond::test;

namespace {

constexpr Value billion = 1'000'000'000;

} // namespace

TEST_CASE("a constraint that came second removes the value when the first is retracted") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    const IntVar y = m.intVar(5, 5);
    const ConstraintId first = m.post(x != 5);
    m.propagate();
    for (const Constraint& constraint :
         {x != 5, x != y, x<y, x> y, x + 2 * y <= 14, member(x, {0, 9}), allDifferent({x, y}),
          table({x, y}, {{0, 5}, {9, 5}}), forbiddenTable({x, y}, {{5, 5}}), x != 5 || y != 5}) {
        CAPTURE(constraint);
        const ConstraintId second = m.post(constraint);
        m.propagate();
        m.retract(first);
        CHECK(blamed(m, x != 5) == Ids{second});
        m.erase(second);
        m.reinstate(first);
        m.propagate();
    }
}

TEST_CASE("a clause asserts its true literal again when that is undone out of order") {
    Model m = checkingModel();
    const BoolVar p = m.boolVar();
    const BoolVar q = m.boolVar();
    const BoolVar r = m.boolVar();
    Ids expected;
    SUBCASE("a posted clause") {
        expected = {m.post(!p || !q)};
    }
    SUBCASE("a nogood") {
        expected = {m.post(!p || !q || r), m.post(!p || !q || !r)};
        solve(m, {.branching = scripted({{p, Relation::Equal, 1}, {q, Relation::Equal, 1}})});
    }
    const ConstraintId satisfier = m.post(!q);
    m.propagate();
    expected.push_back(m.post(p));
    m.propagate();
    m.retract(satisfier);
    CHECK(blamed(m, q == 0) == expected);
}

TEST_CASE("an event does not lean on a later one") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    const IntVar y = m.intVar(0, 9);
    const ConstraintId follows = m.post(y >= x);
    const ConstraintId five = m.post(x >= 5);
    m.propagate();

    SUBCASE("which it caused") {
        m.post(implies(y >= 5, x >= 7));
        CHECK(propagatesTo(m, x, 7, 9));
        m.retract(five);
        CHECK(propagatesTo(m, x, 0, 9));
        CHECK(propagatesTo(m, y, 0, 9));
    }
    SUBCASE("which is independent") {
        const ConstraintId seven = m.post(x >= 7);
        m.propagate();
        m.retract(five);
        CHECK(blamed(m, y >= 5) == Ids{follows, seven});
        m.post(implies(y >= 5, x >= 8));
        m.propagate();
        m.retract(seven);
        CHECK(propagatesTo(m, y, 0, 9));
    }
}

TEST_CASE("an assignment removes the values that come back") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 4);
    const ConstraintId high = m.post(x >= 3);
    m.propagate();
    const ConstraintId three = m.post(x == 3);
    m.propagate();
    m.retract(high);
    CHECK(blamed(m, x == 3) == Ids{three});
}

TEST_CASE("a decision that is kept removes the values that come back") {
    Model m = checkingModel();
    const BoolVar doomed = m.boolVar();
    const IntVar x = m.intVar(0, 4);
    const BoolVar trap = m.boolVar();
    m.boolVar(); // Leaves something to decide after the retraction.
    m.post(!doomed || x >= 3);
    const BoolVar other = m.boolVar();
    m.post((!doomed || trap || other) && (!doomed || trap || !other));
    m.post((!doomed || !trap || other) && (!doomed || !trap || !other));

    auto script = scripted(
        {{doomed, Relation::Equal, 1}, {x, Relation::Equal, 3}, {trap, Relation::Equal, 1}});
    int sightings = 0;
    const Result result = solve(m, {.strategy = Strategy::MacDbt, .branching = [&] {
                                        if (doomed.max() == 0) {
                                            ++sightings;
                                            CHECK(x.domain() == Intervals{{3, 3}});
                                        }
                                        return script();
                                    }});
    CHECK(sightings > 0);
    CHECK(result.value(x) == 3);
    CHECK(result.stats().decisionsKept > 0);
}

TEST_CASE("dynamic backtracking ends although a negated decision may be true already") {
    // Overlapping splits of the same variables imply each other and each other's negations.
    forEachSeed(150, [](Random& random) {
        const Problem problem = randomPuzzle(random, 5);
        for (const Strategy strategy : {Strategy::Dbt, Strategy::MacDbt}) {
            CheckedModel checked(problem);
            const auto split = [&]() -> std::optional<Constraint> {
                const IntVar x = random.pick(checked.variables());
                if (x.isFixed())
                    return std::nullopt;
                const Value cut = random.between(x.min(), x.max() - 1);
                return random.oneIn(2) ? x <= cut : x > cut;
            };
            CHECK(checked
                      .checkEnumeration(
                          {.strategy = strategy, .conflictLimit = 100'000, .branching = split})
                      .isExhaustive());
        }
    });
}

TEST_CASE("a bound that jumped over holes rests on them") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    const IntVar y = m.intVar(0, 9);
    const ConstraintId follows = m.post(y >= x);
    const ConstraintId three = m.post(x != 3);
    const ConstraintId four = m.post(x != 4);
    m.propagate();
    const ConstraintId low = m.post(x >= 3);
    CHECK(blamed(m, y >= 5) == Ids{follows, three, four, low});
    CHECK(blamed(m, x >= 3) == Ids{low});
    m.retract(four);
    CHECK(propagatesTo(m, y, 4, 9));
    m.retract(three);
    CHECK(propagatesTo(m, y, 3, 9));
}

TEST_CASE("a reason is that of the moment of its event") {
    Model m = checkingModel();
    const Variables x = intVars(m, 4, 0, 10);
    const ConstraintId total = m.post(sum(x) <= 10);
    const ConstraintId before = m.post(x[3] != 5 && x[1] != 2);
    m.propagate();
    const ConstraintId cause = m.post(x[0] >= 4);
    m.propagate();
    const ConstraintId after = m.post(x[1] >= 5);
    CHECK(blamed(m, x[2] <= 6) == Ids{total, cause});
    m.retract(before);
    CHECK(blamed(m, x[2] <= 6) == Ids{total, cause});
    CHECK(blamed(m, x[2] <= 1) == Ids{total, cause, after});
    m.retract(cause);
    CHECK(blamed(m, x[2] <= 6) == Ids{total, after});
}

TEST_CASE("the work that a contradiction interrupted is owed after the retraction") {
    constexpr std::size_t length = 8;
    for (std::size_t place = 0; place < length; ++place) {
        Model m = checkingModel();
        const Variables x = intVars(m, length, 0, 20);
        const Variables twice = intVars(m, length, 0, 40);
        for (std::size_t i = 0; i < length; ++i) {
            m.post(twice[i] >= 2 * x[i]);
            if (i > 0)
                m.post(x[i] >= x[i - 1]);
        }
        m.propagate();
        m.post(x[0] >= 10);
        const ConstraintId culprit = m.post(x[place] + twice[place] <= 29);
        CHECK_FALSE(m.propagate());
        m.retract(culprit);
        for (const IntVar& y : twice)
            CHECK(propagatesTo(m, y, 20, 40));
    }
}

TEST_CASE("nothing is simplified because of a domain that may widen") {
    forEachSeed(300, [](Random& random) {
        CheckedModel checked({randomDomains(random, 3), {}});
        const Values tuple = randomTuple(random, checked.declared());
        for (std::size_t i = 0; i < tuple.size(); ++i)
            checked.post(unaryRule(i, Comparison::Equal, tuple[i]));
        checked.checkPropagation();
        const Rule rule = randomRule(random, checked.declared());
        if (random.oneIn(2))
            checked.post(rule);
        else
            checked.postPermanent(rule);
        checked.checkPropagation();
        for (std::size_t i = 0; i < tuple.size(); ++i) {
            checked.retract(i);
            checked.checkPropagation();
        }
        checked.checkEnumeration();
    });
}

TEST_CASE("propagators run to their fixpoint") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 100);
    const IntVar y = m.intVar(0, 100);
    m.post(5 * x == 7 * y + 1);
    CHECK(propagatesTo(m, x, 3, 94));
    const ConstraintId more = m.post(x >= 4);
    CHECK(propagatesTo(m, x, 10, 94));
    m.retract(more);
    CHECK(propagatesTo(m, x, 3, 94));
}

TEST_CASE("a cycle of differences ends at once, and blames exactly its edges") {
    Model m = checkingModel();
    const Variables x = intVars(m, 4, 0, billion);
    m.post(x[3] < x[0]);
    m.post(x[0] >= 17 && x[1] <= billion - 17);
    Ids cycle{m.post(x[0] < x[1])};
    m.propagate();

    SUBCASE("of two edges") {
        cycle.push_back(m.post(x[1] < x[0]));
    }
    SUBCASE("through an equation") {
        cycle.push_back(m.post(x[2] == x[1] + 5));
        cycle.push_back(m.post(x[2] - 5 <= x[0]));
    }
    SUBCASE("with a switched edge") {
        const BoolVar on = m.boolVar();
        cycle.push_back(m.post(on));
        cycle.push_back(m.post(implies(on, x[1] <= x[0])));
    }
    SUBCASE("with the order of two tasks") {
        cycle.push_back(m.post(noOverlap({x[0], x[1]}, {5, 5})));
        cycle.push_back(m.post(x[1] <= x[0] + 4));
        REQUIRE(solve(m).status() == Status::Infeasible);
    }
    CHECK(conflict(m) == cycle);
    m.retract(cycle.back());
    REQUIRE(m.propagate());
    CHECK(x[0].min() == 17);
}

TEST_CASE("a cycle of length 0 is no contradiction") {
    Model m = checkingModel();
    const Variables x = intVars(m, 3, 0, billion);
    m.post(x[0] + 2 <= x[1] && x[1] + 3 <= x[2] && x[2] - 5 <= x[0]);
    const ConstraintId late = m.post(x[1] >= 100);
    CHECK(propagatesTo(m, x[0], 98, billion - 5));
    m.retract(late);
    CHECK(propagatesTo(m, x[0], 0, billion - 5));
}

TEST_CASE("a search meets switched cycles on huge domains") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables x = intVars(m, 3, 0, billion);
        // Each variable is below the next one or the one after that.
        const Variables next = intVars(m, 3, 0, 1);
        Ids all;
        for (std::size_t i = 0; i < 3; ++i)
            all.push_back(m.post(implies(next[i] == 1, x[i] < x[(i + 1) % 3]) &&
                                 implies(next[i] == 0, x[i] < x[(i + 2) % 3])));
        CHECK(solve(m, {.strategy = strategy, .conflictLimit = 20, .branching = firstUnfixed(next)})
                  .status() == Status::Infeasible);
        CHECK(conflict(m) == all);
    }
}

TEST_CASE("a proof that broke a symmetry blames every constraint") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables x = intVars(m, 4, 1, 3);
        const Ids all = postPairwiseDifferent(m, x);
        const std::vector<Constraint> sorted{x[0] <= x[1], x[1] <= x[2], x[2] <= x[3]};
        CHECK(
            solve(m, {.strategy = strategy, .symmetryBreaking = sorted, .keepSymmetryProof = true})
                .status() == Status::Infeasible);
        CHECK(conflict(m) == all);
        // The proof for sorted variables needs neighbours alone, but does not outlive the others.
        m.retract(all[3]);
        CHECK(enumerate(m, {.strategy = strategy}).stats().solutions == 6);
    }
}

TEST_CASE("a variable twice, and nothing at all") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    for (const Constraint& never :
         {x < x, x != x, allDifferent({x, x}), noOverlap({x, x}, {1, 1}), table({x, x}, {{1, 2}}),
          table({x}, {}), member(x, {}), anyOf({})}) {
        CAPTURE(never);
        const ConstraintId id = m.post(never);
        CHECK(solve(m).status() == Status::Infeasible);
        CHECK(conflict(m) == Ids{id});
        m.retract(id);
        CHECK(propagatesTo(m, x, 0, 9));
    }
}
