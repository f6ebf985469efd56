// What the API takes: numbers, ranges, keys, and callbacks that misuse their model.

#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <array>
#include <atomic>
#include <cmath>
#include <list>
#include <set>
#include <span>
#include <sstream>
#include <unordered_map>
#include <unordered_set>

namespace frond::test {
namespace {

template <class Printable>
std::string asText(const Printable& item) {
    return (std::ostringstream() << item).str();
}

/// Calls a function whenever it propagates.
class Onlooker final : public Propagator {
public:
    Onlooker(Variables variables, std::function<void(Pruner&)> action)
        : Propagator(std::move(variables)), action_(std::move(action)) {}
    void propagate(Pruner& pruner) override { action_(pruner); }

private:
    std::function<void(Pruner&)> action_;
};

Constraint onlooker(const Variables& variables, const std::function<void(Pruner&)>& action) {
    return userConstraint("onlooker",
                          [=] { return std::make_unique<Onlooker>(variables, action); });
}

TEST_CASE("a number that cannot be held exactly is refused") {
    Model m;
    const IntVar x = m.intVar(0, 9, "x");
    constexpr std::size_t huge = SIZE_MAX;
    enum Wide : std::uint64_t { Top = UINT64_MAX };
    CHECK_THROWS_WITH_AS((void)(x <= huge), doctest::Contains("18446744073709551615"), Error);
    CHECK_THROWS_AS((void)(x <= Top), Error);
    CHECK_THROWS_AS(x + huge, Error);
    CHECK_THROWS_AS(huge * x, Error);
    CHECK_THROWS_AS(x * huge, Error);
    CHECK_THROWS_AS(LinearExpr(x) *= huge, Error);
    CHECK_THROWS_WITH_AS(m.intVar(0.5, 2.9), doctest::Contains("cannot be held exactly"), Error);
    CHECK_THROWS_AS(m.intVar(0, 0x1p63), Error);
    CHECK_THROWS_AS(m.intVar(0, std::nan("")), Error);
    CHECK_THROWS_AS(m.intVar(huge, 3), Error);
    CHECK_THROWS_AS(m.intVar(std::vector{1.0, 1.5}), Error);
    CHECK_THROWS_AS(std::ignore = x.contains(2.5), Error);
    CHECK_THROWS_AS(count({x}, huge, 1), Error);
    CHECK_THROWS_AS(count({x}, 1, 0.5), Error);
    CHECK_THROWS_AS(count({x}, 0.5, x), Error);
    CHECK_THROWS_AS(element({1, 2}, x, x, huge), Error);
    CHECK_THROWS_AS(equal(x, x, 0.5), Error);
    CHECK_THROWS_AS(circuit({x}, huge), Error);
    CHECK_THROWS_AS(inverse({x}, {x}, 0, 1.5), Error);
    CHECK_THROWS_AS(cumulative({x}, {1}, {1}, 2.5), Error);
    CHECK_THROWS_AS(sum(std::vector{huge}, {x}), Error);
    CHECK_THROWS_AS(timesLost(m, x, huge), Error);
    CHECK_THROWS_AS(theHole(x, 0.5), Error);
    CHECK(m.variables().size() == 1);
    m.minimize(x);
    CHECK_THROWS_AS(whyNotBetter(m, 0.5), Error);
    m.post(onlooker({x}, [&](Pruner& pruner) { pruner.updateSup(x, huge, {}); }));
    CHECK_THROWS_AS(m.propagate(), Error);
}

TEST_CASE("a number that is exact is taken, whatever its type") {
    Model m;
    const std::atomic<int> three = 3;
    const IntVar x = m.intVar(-2.0, 1e6, "x");
    CHECK(x.domain() == std::vector<Interval>{{-2, 1'000'000}});
    CHECK(m.intVar(false, three).max() == 3);
    CHECK(asText(std::size_t{2} * x <= std::uint64_t{INT64_MAX}) == "2 * x <= 9223372036854775807");
    CHECK(x.contains(std::size_t{7}));
}

TEST_CASE("a list may be any range") {
    Model m;
    const std::vector<BoolVar> b{m.boolVar("a"), m.boolVar("b"), m.boolVar("c")};
    const std::array<IntVar, 2> x{m.intVar(0, 2, "x"), m.intVar(0, 2, "y")};
    CHECK(asText(sum(b)) == "a + b + c");
    CHECK(asText(sum(std::list{2, 3}, x)) == "2 * x + 3 * y");
    CHECK(asText(sum(std::vector{x[0] + 1, 2 * x[1]})) == "x + 2 * y + 1");
    CHECK(asText(anyOf(b)) == "a || b || c");
    CHECK(asText(allOf(std::span(b).first(2))) == "a && b");
    CHECK(asText(count(b, 1, 2)) == "count([a, b, c], 1, 2)");
    CHECK(asText(howMany(b) >= 2) == "howMany([a, b, c]) >= 2");
    CHECK(asText(allDifferent(x)) == "allDifferent([x, y])");
    m.post(element(b, x[0], x[1]) && maximum(b, x[1]) && element(std::array{1, 0, 0}, x[0], x[1]));
    CHECK(enumerate(m).stats().solutions == 6);
    CHECK(viableValues(m, x).at(1).viable == std::vector<Interval>{{0, 1}});
}

TEST_CASE("variables and ids are keys") {
    Model m;
    Model other;
    const IntVar x = m.intVar(0, 1), y = m.intVar(0, 1), z = other.intVar(0, 1);
    CHECK(std::unordered_map<IntVar, int>{{x, 1}, {y, 2}, {z, 3}, {x, 4}}.size() == 3);
    CHECK(std::map<IntVar, int>{{y, 2}, {x, 1}}.begin()->second == 1);
    CHECK(std::set<BoolVar>{BoolVar(x), BoolVar(z), BoolVar(x)}.size() == 2);
    CHECK(std::unordered_set<BoolVar>{BoolVar(x)}.contains(BoolVar(x)));
    const ConstraintId id = m.post(x < y);
    CHECK(std::unordered_set<ConstraintId>{id, m.post(x < y), id}.size() == 2);
}

TEST_CASE("answers call values by their names") {
    Model m;
    const IntVar shift = m.enumVar({"Off", "Day", "Night"}, "shift");
    const IntVar next = m.intVar(0, 2, "next");
    m.nameValues({next}, {{2, "Night"}});
    m.post(implies(next != 2, shift != 2) && member(next, {0, 1}));
    CHECK(asText(why(m, shift != 2)) ==
          "shift != Night because of\n  (next != Night -> shift != Night) && next in {0, 1}\n");
    CHECK(asText(count({shift}, 1, 1)) == "count([shift], Day, 1)");
    CHECK(asText(shift + next == 2) == "shift + next == 2");
    CHECK(why(m, shift != 1).summary().find("Effort::Proved") != std::string::npos);
    CHECK_THROWS_AS(m.enumVar({}), Error);
}

TEST_CASE("a propagation can be stopped, and goes on later") {
    Model m;
    const Variables x = intVars(m, 2'000, 0, 1);
    for (std::size_t i = 1; i < x.size(); ++i)
        m.post(x[i - 1] != x[i]);
    m.post(x[0] == 0);
    const std::stop_source stop;
    stop.request_stop();
    CHECK(m.propagate({.stopToken = stop.get_token()}) == Propagation::Stopped);
    CHECK(m.propagate({}) == Propagation::Fixpoint);
    CHECK(x.back().value() == 1);
    m.post(x.back() == 0);
    CHECK(m.propagate({}) == Propagation::Contradiction);
}

TEST_CASE("a callback may replace, move or destroy its model") {
    using Held = std::unique_ptr<Model>;
    const std::vector<std::function<void(Held&)>> abuses{
        [](Held& m) { *m = Model(); }, [](Held& m) { const Model thief = std::move(*m); },
        [](Held& m) { m.reset(); }};
    for (const auto& abuse : abuses) {
        for (int callback = 0; callback < 7; ++callback) {
            CAPTURE(callback);
            Held m = std::make_unique<Model>();
            const Variables x = intVars(*m, 3, 0, 3);
            m->post(allDifferent(x));
            m->minimize(sum(x));
            const ConstraintId wish = postSoft(*m, sum(x) <= 2);
            const Result first = solve(*m);
            bool isDone = false;
            const auto once = [&] {
                if (!std::exchange(isDone, true))
                    abuse(m);
            };
            const auto onSolution = [&](const Result&) { once(); };
            if (callback >= 4)
                m->post(onlooker(x, [&](Pruner&) { once(); }));
            if (callback == 0) {
                CHECK(solve(*m, {.onSolution = onSolution}).objective() == 3);
            } else if (callback == 1) {
                CHECK(enumerate(*m, {.onSolution = onSolution}).stats().solutions == 24);
            } else if (callback == 2) {
                const auto branching = [&]() -> std::optional<Constraint> {
                    return once(), std::nullopt;
                };
                CHECK(solve(*m, {.branching = branching, .reuseSolution = false}).objective() == 3);
            } else if (callback == 3) {
                const auto cost = [&](const ConstraintId&) { return once(), Value{1}; };
                CHECK(repairs(*m, x[0] == x[1], {.cost = cost}).found.size() == 1);
            } else if (callback == 4) {
                CHECK(m->propagate());
            } else if (callback == 5) {
                CHECK(why(*m, sum(x) >= 3, {.effort = Effort::Minimal}).holds());
            } else {
                CHECK(whyGivenUp(*m, first, wish).holds());
            }
            CHECK(isDone);
            CHECK_THROWS_AS(std::ignore = x[0].min(), Error);
        }
    }
}

} // namespace
} // namespace frond::test
