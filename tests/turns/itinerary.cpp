#include "neighbourhoods/itinerary.hpp"

#include <doctest/doctest.h>

namespace {

using frond::Value;
using frond::detail::Incumbent;
using frond::detail::Itinerary;

Incumbent costing(Value cost, Value name = 0) {
    return {.values = {name}, .cost = cost};
}

void failRepeatedly(Itinerary& itinerary, int searches) {
    for (; searches > 0; --searches)
        itinerary.record(std::nullopt);
}

/// It has had solutions of cost 30 and 10, and is on a detour from `start`.
Itinerary leftFor(std::optional<Incumbent> start) {
    Itinerary itinerary;
    itinerary.follow(costing(30), 0);
    itinerary.follow(costing(10), 100);
    itinerary.leave(std::move(start));
    return itinerary;
}

} // namespace

TEST_CASE("a detour waits for many failures, and for a part of the work that the best took") {
    Itinerary itinerary;
    itinerary.follow(costing(10), 1'000);
    CHECK_FALSE(itinerary.shouldLeave(1'000'000));
    failRepeatedly(itinerary, 100);
    CHECK_FALSE(itinerary.shouldLeave(1'100));
    CHECK(itinerary.shouldLeave(2'000));
    itinerary.follow(costing(9), 2'000);
    CHECK_FALSE(itinerary.shouldLeave(1'000'000));
}

TEST_CASE("a detour lasts while it gains, and then the best has a turn") {
    Itinerary itinerary = leftFor(costing(20));
    for (Value cost = 19; cost > 10; --cost) {
        failRepeatedly(itinerary, 50);
        itinerary.record(costing(cost));
        itinerary.follow(costing(10), 1'000);
        REQUIRE_EQ(itinerary.solution().cost, cost);
    }
    for (int searches = 0; searches < 1'000 && itinerary.solution().cost > 10; ++searches)
        failRepeatedly(itinerary, 1);
    CHECK_EQ(itinerary.solution().cost, 10);
    failRepeatedly(itinerary, 100);
    CHECK_FALSE(itinerary.shouldLeave(1'000'000));
    failRepeatedly(itinerary, 1'000);
    CHECK(itinerary.shouldLeave(1'000'000));
}

TEST_CASE("a detour's solution stays only if it is as good as the best") {
    for (const Value cost : {10, 11}) {
        Itinerary itinerary = leftFor(costing(cost, 7));
        failRepeatedly(itinerary, 100);
        CHECK_EQ(itinerary.solution().cost, 10);
        CHECK_EQ(itinerary.solution().values[0], cost == 10 ? 7 : 0);
    }
}

TEST_CASE("a detour without a start begins at the first solution, and a new best ends it") {
    Itinerary itinerary = leftFor(std::nullopt);
    CHECK_EQ(itinerary.solution().cost, 30);
    itinerary.follow(costing(9), 200);
    CHECK_EQ(itinerary.solution().cost, 9);
}

TEST_CASE("one that keeps apart follows another's solution only when its own descent stalls") {
    Itinerary itinerary(true);
    itinerary.follow(costing(30), 0);
    itinerary.follow(costing(20), 10);
    itinerary.record(costing(25));
    itinerary.follow(costing(19), 20);
    CHECK_EQ(itinerary.solution().cost, 25);
    failRepeatedly(itinerary, 100);
    CHECK_EQ(itinerary.solution().cost, 19);
    failRepeatedly(itinerary, 100);
    itinerary.follow(costing(18), 30);
    CHECK_EQ(itinerary.solution().cost, 18);

    // Once it is ahead, there is nothing to come back to.
    itinerary.follow(costing(17), 40);
    itinerary.record(costing(16));
    itinerary.follow(costing(16), 50);
    failRepeatedly(itinerary, 100);
    CHECK_EQ(itinerary.solution().cost, 16);
}
