// Sums so long that they follow events, against a count made from scratch.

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
