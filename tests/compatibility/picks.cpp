// Repairs say whether they were confined to preferred constraints.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

TEST_CASE("repairs that drop only preferred constraints") {
    frond::Model m;
    const frond::IntVar x = m.intVar(0, 9);
    const frond::ConstraintId pick = m.post(x >= 5);
    CHECK(repairs(m, x == 1, {.preferred = {pick}}).dropsOnlyPreferred);
    CHECK_FALSE(repairs(m, x == 1).dropsOnlyPreferred);
}
