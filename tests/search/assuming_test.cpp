// Constraints for one search, and counting constraints.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

namespace frond::test {
namespace {

TEST_CASE("assumptions hold for one search, and the failed ones have no solution") {
    forEachSeed(150, [](Random& random) {
        const Problem problem = randomProblem(random, 4, 2);
        CheckedModel checked(problem);
        Oracle oracle = checked.oracle();
        std::vector<std::pair<std::size_t, Constraint>> pool;
        for (int i = 0; i < 6; ++i) {
            const Rule rule = i % 2 == 0 ? randomRestriction(random, problem.domains)
                                         : randomRule(random, problem.domains);
            pool.emplace_back(oracle.add(rule), rule.make(checked.variables()));
        }
        for (int round = 0; round < 6; ++round) {
            SolveOptions options{.strategy = random.pick(completeStrategies)};
            Indices assumed;
            for (std::size_t left = random.below(4); left > 0; --left) {
                const auto [rule, constraint] = random.pick(pool);
                assumed.push_back(rule);
                options.assuming.push_back(constraint);
            }
            Indices all = checked.inForce();
            Indices blamed = all;
            all.insert(all.end(), assumed.begin(), assumed.end());
            const std::vector<Values> solutions = oracle.solutions(all);
            CHECK(enumerate(checked.model(), options).stats().solutions == solutions.size());
            const Result result = solve(checked.model(), options);
            REQUIRE(result.hasSolution() == !solutions.empty());
            for (const std::size_t index : result.failedAssumptions())
                blamed.push_back(assumed.at(index));
            if (result.hasSolution())
                CHECK(std::ranges::count(solutions, valuesOf(result, checked.variables())) == 1);
            else
                CHECK(oracle.solutions(blamed).empty());
            if (!checked.posted().empty() && random.oneIn(4))
                checked.retract(random.pick(checked.posted()));
            checked.checkState();
        }
        checked.checkEnumeration();
    });
}

TEST_CASE("what is learned from an assumption wakes with it") {
    Model m = checkingModel();
    const Variables x = intVars(m, 5, 1, 5);
    const BoolVar tight = m.boolVar();
    const BoolVar idle = m.boolVar();
    postPairwiseDifferent(m, x);
    for (const IntVar& each : x)
        m.post(implies(tight, each <= 4));
    postSoft(m, x[0] == 5);
    const Result first = solve(m, {.assuming = {idle, tight == 1}});
    CHECK(first.failedAssumptions() == Indices{1});
    CHECK(first.stats().conflicts > 0);
    CHECK(solve(m).cost() == 0);
    const Result again = solve(m, {.assuming = {tight}});
    CHECK(again.failedAssumptions() == Indices{0});
    CHECK(again.stats().conflicts == 0);
}

TEST_CASE("assumptions that are never repeated do not pile up wrong answers") {
    Model m;
    const IntVar x = m.intVar(0, 5'000);
    for (Value value = 0; value < 2'500; ++value)
        REQUIRE(solve(m, {.assuming = {x == value % 2'200}}).value(x) == value % 2'200);
    CHECK(x.size() == 5'001);
    CHECK(m.constraints().empty());
}

TEST_CASE("a broken promise of symmetry spoils one search only") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9), y = m.intVar(0, 9);
    m.minimize(x + y);
    CHECK(solve(m, {.symmetryBreaking = {x < y}}).objective() == 1);
    CHECK(solve(m, {.symmetryBreaking = {x < y, y < x}}).status() == Status::Infeasible);
    CHECK(!whyNotBetter(m, 1).holds());
    CHECK(solve(m).objective() == 0);
}

TEST_CASE("howMany counts the constraints that hold") {
    forEachSeed(100, [](Random& random) {
        const Domains domains = randomDomains(random, 3);
        std::vector<Rule> rules;
        while (rules.size() < 3)
            if (Rule rule = randomRule(random, domains, 1); rule.hasNegation)
                rules.push_back(std::move(rule));
        const auto tally = [rules](const Variables& x) {
            return 2 * howMany({rules[0].make(x), rules[1].make(x), rules[2].make(x)}) - x[0];
        };
        const auto valueOn = [rules](const Values& x) {
            return 2 * std::ranges::count_if(rules, [&](const Rule& r) { return r.holds(x); }) -
                   x[0];
        };
        const Value least = random.between(0, 5);
        CheckedModel checked({domains,
                              {{"howMany", [=](const Variables& x) { return tally(x) >= least; },
                                [=](const Values& x) { return valueOn(x) >= least; }}}});
        checked.checkEnumeration();
        checked.retract(0);

        const LinearExpr goal = tally(checked.variables());
        checked.model().maximize(goal);
        const Result best = solve(checked.model());
        Value most = INT64_MIN;
        for (const Values& tuple : tuplesOf(domains))
            most = std::max(most, valueOn(tuple));
        CHECK(best.objective() == most);
        CHECK(best.value(goal) == most);
    });
}

TEST_CASE("the value of a sum outlives the model, and does not overflow silently") {
    auto m = std::make_unique<Model>();
    const IntVar x = m->intVar(3, 3), y = m->intVar(maxValue, maxValue);
    const Result result = solve(*m);
    m.reset();
    CHECK(result.value(2 * x + 1 + howMany({x < y, x == 4})) == 8);
    CHECK_THROWS_AS(std::ignore = result.value(8 * y), Error);
}

} // namespace
} // namespace frond::test
