#include "model/model_state.hpp"
#include "relaxation/relaxation.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

TEST_CASE("a dive ends at a stop request, also if each of its steps is soon solved" *
          doctest::skip(!frond::detail::Relaxation::hasSimplex())) {
    using frond::detail::Relaxation;
    constexpr std::uint64_t plenty = 1'000'000'000;
    for (const bool isStopped : {false, true}) {
        frond::Model model;
        const frond::test::Variables x = frond::test::intVars(model, 4, 0, 9);
        model.post(frond::sum({2, 3, 5, 7}, x) == 101);
        REQUIRE(model.propagate());
        frond::detail::Engine& engine = frond::detail::Access::state(model).engine;
        std::stop_source stop;
        const frond::detail::Limits limits(std::nullopt, stop.get_token());
        Relaxation relaxation(engine, std::nullopt);
        REQUIRE(relaxation.solve(engine.rootEnd(), plenty, limits) ==
                Relaxation::Finding::Feasible);
        const std::uint64_t before = relaxation.work();
        if (isStopped)
            stop.request_stop();
        relaxation.dive(plenty, limits);
        CHECK_EQ(relaxation.work() == before, isStopped);
    }
}
