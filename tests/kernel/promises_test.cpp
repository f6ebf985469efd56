// The kernel's six promises, each on a model that shows it. sequences_test.cpp tries them at
// random.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace frond;
using namespace frond::test;

namespace {

/// Counts its runs, and prunes nothing.
class Counter : public Propagator {
public:
    Counter(const IntVar& x, int& runs) : Propagator({x}), runs_(&runs) {}
    void propagate(Pruner&) override { ++*runs_; }

private:
    int* runs_;
};

/// Two clauses that forbid `p && q`, which propagation sees only once a search has learned it.
struct HiddenConflict {
    explicit HiddenConflict(Model& m) : p(m.boolVar()), q(m.boolVar()) {
        const BoolVar r = m.boolVar();
        clauses = {m.post(!p || !q || r), m.post(!p || !q || !r)};
    }

    void learn(Model& m) const {
        solve(m, {.branching = scripted({{p, Relation::Equal, 1}, {q, Relation::Equal, 1}})});
    }

    BoolVar p;
    BoolVar q;
    Ids clauses;
};

} // namespace

TEST_CASE("explanations are sound") {
    forEachSeed(500, [](Random& random) {
        CheckedModel checked(randomProblem(random, 4, 2 + random.below(5)));
        checked.checkExplanations();
        checked.checkSolve();
        checked.checkExplanations();
    });
}

TEST_CASE("the value of a two-valued variable is explained as its bound") {
    Model m = checkingModel();
    const IntVar one = m.intVar(1, 5);
    const BoolVar p = m.boolVar();
    const BoolVar q = m.boolVar();
    const Ids both{m.post(p >= one), m.post(p != q)};
    CHECK(blamed(m, q == 0) == both);
}

TEST_CASE("retraction is exact") {
    forEachSeed(300, [](Random& random) {
        CheckedModel checked(randomProblem(random, 4, 8));
        checked.checkPropagation();
        while (!checked.posted().empty()) {
            checked.retract(random.pick(checked.posted()));
            checked.checkPropagation();
        }
        CHECK(domainsOf(checked.variables()) == checked.declared());
    });
}

TEST_CASE("a retraction touches only what it undoes and the neighbours of that") {
    std::ostringstream trace;
    int runs = 0;
    Model m = checkingModel();
    Ids roots;
    for (int island = 0; island < 200; ++island) {
        const IntVar x = m.intVar(0, 9);
        const IntVar y = m.intVar(0, 9);
        m.post(x < y);
        m.post(userConstraint("counter", [&, y] { return std::make_unique<Counter>(y, runs); }));
        roots.push_back(m.post(x >= 3));
        m.propagate();
    }
    runs = 0;
    m.traceTo(trace);
    m.retract(roots[5]);
    m.propagate();
    const std::string lines = trace.str();
    CHECK(std::count(lines.begin(), lines.end(), '\n') == 3); // x and y come back; y loses 0.
    CHECK(runs == 1);
}

TEST_CASE("a contradiction is an ordinary state") {
    for (std::size_t exit = 0; exit < 3; ++exit) {
        Model m = checkingModel();
        const Variables x = intVars(m, 3, 0, 9);
        const ConstraintId bystander = m.post(x[2] >= 1);
        const Ids culprits{m.post(x[0] >= 5), m.post(x[1] >= 2 * x[0] - 3), m.post(x[1] <= 6)};
        CHECK_FALSE(m.propagate());
        CHECK_FALSE(m.propagate());
        CHECK(blamed(m, x[2] == 4) == culprits);

        const ConstraintId meanwhile = m.post(x[2] <= 7);
        m.retract(bystander);
        CHECK(solve(m).status() == Status::Infeasible);
        CHECK(conflict(m) == culprits);

        m.retract(culprits[exit]);
        CHECK(propagatesTo(m, x[2], 0, 7));
        CHECK(blamed(m, x[2] <= 7) == Ids{meanwhile});
        CHECK_FALSE(whyInfeasible(m).holds());
    }
}

TEST_CASE("a second contradiction shows when the first is resolved") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    Ids both{m.post(x >= 10), m.post(x <= -1)};
    const Ids first = whyInfeasible(m).constraints();
    REQUIRE(first.size() == 1);
    m.retract(first.front());
    std::erase(both, first.front());
    CHECK(conflict(m) == both);
}

TEST_CASE("a nogood sleeps while its support is retracted, and the others stay") {
    Model m = checkingModel();
    const HiddenConflict one(m);
    const HiddenConflict other(m);
    const ConstraintId premise = m.post(one.p && other.p);
    CHECK(propagatesTo(m, one.q, 0, 1));
    m.retract(premise);
    one.learn(m);
    other.learn(m);
    m.reinstate(premise);
    CHECK(blamed(m, one.q == 0) == Ids{one.clauses[0], one.clauses[1], premise});

    m.retract(one.clauses[0]);
    CHECK(propagatesTo(m, one.q, 0, 1));
    CHECK(propagatesTo(m, other.q, 0, 0));
    m.retract(one.clauses[1]);
    m.reinstate(one.clauses[0]);
    CHECK(propagatesTo(m, one.q, 0, 1));
    m.reinstate(one.clauses[1]);
    CHECK(propagatesTo(m, one.q, 0, 0));

    // Another constraint in the place of an erased one must not wake the nogood.
    m.erase(one.clauses[0]);
    m.post(one.p || one.q);
    CHECK(propagatesTo(m, one.q, 0, 1));
    CHECK(propagatesTo(m, other.q, 0, 0));
}

TEST_CASE("a nogood rests on the facts that held before the search") {
    for (const Strategy strategy : allStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables x = intVars(m, 4, 1, 4);
        const IntVar limit = m.intVar(0, 9);
        Ids all = postPairwiseDifferent(m, x);
        for (const IntVar& pigeon : x)
            all.push_back(m.post(pigeon <= limit));
        all.push_back(m.post(limit <= 3));
        if (solve(m, {.strategy = strategy, .conflictLimit = 500}).status() == Status::Infeasible)
            CHECK(conflict(m) == all);
        m.retract(all.back());
        CHECK(enumerate(m, {.distinctOn = x}).stats().solutions == 24);
    }
}

TEST_CASE("a search leaves nothing behind") {
    for (const Strategy strategy : allStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables queens = postQueens(m, 7);
        const Ids posted = m.constraints();
        m.minimize(queens[0] + 3 * queens[3] + queens[6]);
        solve(m, {.strategy = strategy,
                  .conflictLimit = 2000,
                  .symmetryBreaking = {queens[1] < queens[5]}});
        enumerate(m, {.solutionLimit = 25});
        CHECK(m.constraints() == posted);
        CHECK(m.variables().size() == queens.size());
        CHECK(propagatesTo(m, queens[0], 1, 7));
        CHECK(enumerate(m).stats().solutions == 40);
    }
}
