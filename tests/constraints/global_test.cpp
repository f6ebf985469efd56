// Tables, allDifferent and noOverlap.

#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <numeric>

using namespace frond;
using namespace frond::test;

namespace {

using TableRule = Rule (*)(const std::vector<Values>&);

void checkTables(TableRule tableOf, std::size_t arity, std::size_t maxRows, std::uint64_t seeds) {
    checkConstraint(
        [&](Random& random) {
            const Domains domains = randomDomains(random, arity, -3, 4, arity > 2 ? 3 : 5);
            const Rule rule = tableOf(randomRows(random, domains, maxRows));
            return Specification{domains, rule, Strength::Domain, {}, true};
        },
        seeds);
}

std::vector<Promise> forEachPair(std::size_t count,
                                 const std::function<Promise(std::size_t, std::size_t)>& promise) {
    std::vector<Promise> promises;
    for (std::size_t i = 0; i < count; ++i)
        for (std::size_t j = 0; j < i; ++j)
            promises.push_back(promise(i, j));
    return promises;
}

} // namespace

TEST_CASE("tables are domain consistent") {
    for (const TableRule tableOf : {tableRule, forbiddenTableRule}) {
        checkTables(tableOf, 0, 2, 6);
        checkTables(tableOf, 1, 5, 8);
        checkTables(tableOf, 2, 25, 20);
        checkTables(tableOf, 3, 35, 12);
        checkTables(tableOf, 4, 150, 3);
    }
}

TEST_CASE("a binary table over more values than a machine word has bits") {
    forEachSeed(1, [](Random& random) {
        const Domains domains{range(-3, 66), range(0, 2)};
        for (const TableRule tableOf : {tableRule, forbiddenTableRule})
            checkConstraint({domains, tableOf(randomRows(random, domains, 400)), Strength::Domain},
                            random);
    });
}

TEST_CASE("a table on huge domains") {
    Model m = checkingModel();
    const Variables x = intVars(m, 3, -maxValue, maxValue);
    Variables scope{x[0], x[1]};
    std::vector<Values> rows{{-maxValue, 5}, {maxValue, -maxValue}, {maxValue + 1, 0}};
    SUBCASE("binary") {}
    SUBCASE("ternary") {
        scope.push_back(x[2]);
        for (Values& row : rows)
            row.push_back(7);
    }

    const ConstraintId allowed = m.post(table(scope, rows));
    REQUIRE(m.propagate());
    CHECK(x[0].domain() == Intervals{{-maxValue, -maxValue}, {maxValue, maxValue}});
    const ConstraintId positive = m.post(x[1] >= 0);
    CHECK(blamed(m, x[0] == -maxValue) == Ids{allowed, positive});

    const ConstraintId forbidden = m.post(forbiddenTable(scope, rows));
    CHECK_FALSE(m.propagate());
    m.retract(allowed);
    CHECK(propagatesTo(m, x[0], -maxValue, maxValue));
    const ConstraintId rest = m.post(x[1] == 5 && x[2] == 7);
    CHECK(propagatesTo(m, x[0], -maxValue + 1, maxValue));
    m.retract(positive);
    CHECK(blamed(m, x[0] != -maxValue) == Ids{forbidden, rest});
}

TEST_CASE("a row of the wrong length is refused") {
    Model m;
    const Variables x = intVars(m, 2, 0, 3);
    CHECK_THROWS_AS(table(x, {{0, 1}, {2}}), Error);
    CHECK_THROWS_AS(forbiddenTable(x, {{0, 1, 2}}), Error);
}

TEST_CASE("allDifferent removes the values of fixed variables") {
    checkConstraint(
        [](Random& random) {
            const std::size_t count = random.below(5);
            const auto differ = [](std::size_t i, std::size_t j) {
                return Promise{on(allDifferentRule(), {i, j}), Strength::Domain};
            };
            return Specification{randomDomains(random, count, -2, 2, 4), allDifferentRule(),
                                 Strength::Checking, forEachPair(count, differ)};
        },
        25);
}

TEST_CASE("allDifferent on huge domains") {
    Model m = checkingModel();
    const Variables x = intVars(m, 3, -maxValue, maxValue);
    const ConstraintId different = m.post(allDifferent(x));
    const ConstraintId zero = m.post(x[0] == 0);
    m.post(x[1] == maxValue);
    CHECK(blamed(m, x[2] != 0) == Ids{different, zero});
    m.retract(zero);
    CHECK(propagatesTo(m, x[2], -maxValue, maxValue - 1));
}

TEST_CASE("noOverlap is bounds consistent on each pair") {
    checkConstraint(
        [](Random& random) {
            const std::size_t count = random.oneIn(8) ? random.below(2) : 2 + random.below(3);
            const Values durations = random.values(count, 0, 3);
            const auto apart = [&](std::size_t i, std::size_t j) {
                return Promise{on(noOverlapRule({durations[i], durations[j]}), {i, j}),
                               Strength::Bounds};
            };
            return Specification{randomDomains(random, count, -2, 6, count == 4 ? 4 : 6),
                                 noOverlapRule(durations), Strength::Checking,
                                 forEachPair(count, apart)};
        },
        30);
}

TEST_CASE("noOverlap on tasks that barely fit") {
    checkConstraint(
        [](Random& random) {
            const Values durations = random.values(4, 1, 2);
            Domains domains;
            for (const Value duration : durations)
                domains.push_back(range(random.between(0, 1), 6 - duration));
            return Specification{domains, noOverlapRule(durations)};
        },
        4);
}

TEST_CASE("noOverlap sees an overload that no pair shows") {
    Model m = checkingModel();
    const Variables start = intVars(m, 5, 0, 100);
    Ids overload{m.post(noOverlap(start, {3, 3, 3, 3, 3}))};
    m.post(start[4] >= 50);
    for (std::size_t i = 0; i < 4; ++i)
        overload.push_back(m.post(start[i] <= 8));
    CHECK_FALSE(m.propagate());
    CHECK(conflict(m) == overload);
    m.retract(overload[2]);
    CHECK(m.propagate());
}

TEST_CASE("noOverlap moves a task that does not fit among others past them all") {
    for (const Value sign : {1, -1}) {
        Model m = checkingModel();
        const Variables start = intVars(m, 4, -100, 100);
        const ConstraintId machine = m.post(noOverlap(start, {3, 3, 3, 3}));
        Ids blame{machine};
        for (std::size_t i = 0; i < 3; ++i)
            blame.push_back(m.post(sign * start[i] >= 0));
        for (std::size_t i = 0; i < 2; ++i)
            blame.push_back(m.post(sign * start[i] <= 5));
        m.post(sign * start[3] >= 50);
        REQUIRE(m.propagate());
        CHECK(blamed(m, sign * start[2] >= 6) == blame);
        CHECK(start[2].contains(sign * 6));
        m.retract(blame.back());
        m.post(sign * start[1] <= 6);
        REQUIRE(m.propagate());
        CHECK(start[2].contains(0));
    }
}

TEST_CASE("noOverlap filters alike whichever way its windows came about") {
    forEachSeed(150, [](Random& random) {
        const Values durations = random.values(7, 1, 6);
        const Value horizon = std::accumulate(durations.begin(), durations.end(), Value{3});
        const auto build = [&](Model& model) {
            Variables start = intVars(model, durations.size(), 0, horizon);
            model.post(noOverlap(start, durations));
            return start;
        };
        Model live = checkingModel();
        const Variables start = build(live);
        std::vector<std::pair<Rule, ConstraintId>> posted;
        for (int step = 0; step < 24; ++step) {
            if (!live.propagate()) {
                random.shuffle(posted);
                live.erase(posted.back().second);
                posted.pop_back();
            } else {
                const std::size_t task = random.below(start.size());
                const Rule rule =
                    unaryRule(task,
                              random.pick(std::vector{Comparison::AtMost, Comparison::Equal,
                                                      Comparison::AtMost, Comparison::AtLeast}),
                              random.between(start[task].min(), start[task].max()));
                posted.emplace_back(rule, live.post(rule.make(start)));
            }
            Model fresh;
            const Variables again = build(fresh);
            for (const auto& [rule, id] : posted)
                fresh.post(rule.make(again));
            REQUIRE(live.propagate() == fresh.propagate());
            if (live.propagate())
                REQUIRE(domainsOf(start) == domainsOf(again));
        }
    });
}

TEST_CASE("a task of length 0 may lie inside another") {
    Model m = checkingModel();
    const IntVar task = m.intVar(0, 0);
    const IntVar instant = m.intVar(0, 9);
    m.post(noOverlap({task, instant, instant}, {10, 0, 0}));
    CHECK(propagatesTo(m, instant, 0, 9));
    m.post(instant == 5);
    CHECK(solve(m).hasSolution());
}

TEST_CASE("the longest tasks do not overflow") {
    Model m = checkingModel();
    const Variables start = intVars(m, 12, -maxValue, maxValue);
    const ConstraintId tooMany = m.post(noOverlap(start, Values(start.size(), maxValue)));
    CHECK(conflict(m) == Ids{tooMany});
    m.retract(tooMany);
    m.post(noOverlap({start[0], start[1], start[2]}, Values(3, maxValue)));
    CHECK(enumerate(m, {.distinctOn = Variables{start[0], start[1], start[2]}}).stats().solutions ==
          6);
}

TEST_CASE("noOverlap refuses bad durations") {
    Model m;
    const Variables start = intVars(m, 2, 0, 9);
    CHECK_THROWS_AS(noOverlap(start, {1}), Error);
    CHECK_THROWS_AS(noOverlap(start, {1, -1}), Error);
    CHECK_THROWS_AS(noOverlap(start, {1, maxValue + 1}), Error);
}
