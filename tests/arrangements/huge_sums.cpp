// Sums so long that they are cut into pieces, against a count made from scratch.

#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace frond;
using namespace frond::test;

TEST_CASE("a huge sum prunes exactly, through posts, retractions and searches") {
    forEachSeed(4, [](Random& random) {
        constexpr std::size_t count = 1100;
        constexpr Value limit = 150;
        Model model;
        Variables x;
        for (std::size_t i = 0; i < count; ++i)
            x.push_back(model.intVar(0, 3));
        const Values weights = random.values(count, 1, 30);
        const BoolVar holds = model.boolVar();
        model.post(implies(holds == 1, sum(weights, x) <= limit));
        std::vector<std::pair<std::size_t, ConstraintId>> raised;
        std::optional<ConstraintId> switchedOn;
        for (int step = 0; step < 60; ++step) {
            if (random.oneIn(4) && switchedOn) {
                model.retract(*switchedOn);
                switchedOn.reset();
            } else if (random.oneIn(4) && !switchedOn) {
                switchedOn = model.post(holds == 1);
            } else if (random.below(20) < raised.size()) {
                random.shuffle(raised);
                model.retract(raised.back().second);
                raised.pop_back();
            } else {
                const std::size_t i = 18 * std::size_t(step);
                raised.emplace_back(i, model.post(x[i] >= 1));
            }
            Value slack = limit;
            for (const auto& entry : raised)
                slack -= weights[entry.first];
            REQUIRE_EQ(model.propagate(), slack >= 0 || !switchedOn);
            if (slack < 0 && switchedOn)
                continue;
            REQUIRE_EQ(holds.max(), slack >= 0 ? 1 : 0);
            Values highest;
            Values expected;
            for (std::size_t i = 0; i < count; ++i) {
                highest.push_back(x[i].max());
                expected.push_back(switchedOn ? std::min<Value>(3, x[i].min() + slack / weights[i])
                                              : 3);
            }
            REQUIRE(highest == expected);
            if (switchedOn && random.oneIn(4))
                REQUIRE_LE(
                    solve(model, {.hint = {{x[random.below(count)], 3}}}).value(sum(weights, x)),
                    limit);
        }
    });
}

TEST_CASE("a conflict over all terms of a huge sum is learned from, and blamed") {
    Model model;
    Variables x;
    while (x.size() < 1'500)
        x.push_back(model.intVar(0, 1));
    const ConstraintId enough = model.post(sum(x) >= 750);
    const ConstraintId few = model.post(sum(x) < 750);
    const Explanation conflict = whyInfeasible(model, {.effort = Effort::Proved});
    CHECK(conflict.constraints() == std::vector{enough, few});
    model.retract(few);
    model.minimize(sum(x));
    const Result result = solve(model, {.conflictLimit = 2'000, .relaxationShare = 0.5});
    CHECK(result.status() == Status::Optimal);
    CHECK(result.objective() == 750);
}

TEST_CASE("bounds that creep through huge sums end at once") {
    Model model;
    Variables x{model.intVar(-1'000'000'000'000, 1'000'000'000'000)};
    while (x.size() < 1'500)
        x.push_back(model.intVar(0, x.size() == 700 ? 1'000'000'000'000 : 1));
    const IntVar rest = model.intVar(0, 1);
    model.post(sum(x) <= 100);
    model.post(sum(x) - rest >= 2'000);
    CHECK(solve(model).status() == Status::Infeasible);
}
