// cumulative, and noOverlap with variable lengths and optional tasks.

#include "support/checked_model.hpp"
#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace frond;
using namespace frond::test;

namespace {

constexpr Value farAway = 1'000'000'000;

/// The variables are laid out as one column of `tasks` after another.
template <class Item>
std::vector<Item> column(const std::vector<Item>& items, std::size_t index, std::size_t tasks) {
    const auto first = items.begin() + static_cast<std::ptrdiff_t>(index * tasks);
    return {first, first + static_cast<std::ptrdiff_t>(tasks)};
}

bool fits(const Values& starts, const Values& durations, const Values& demands, Value capacity) {
    for (std::size_t task = 0; task < starts.size(); ++task) {
        Value used = 0;
        for (std::size_t i = 0; i < starts.size(); ++i)
            if (starts[i] <= starts[task] && starts[task] < starts[i] + durations[i])
                used += demands[i];
        if (used > capacity || durations[task] < 0 || demands[task] < 0)
            return false;
    }
    return capacity >= 0;
}

Rule constantCumulativeRule(const Values& durations, const Values& demands, Value capacity) {
    return {"cumulative" + text({durations, demands, {capacity}}),
            [=](const Variables& x) { return cumulative(x, durations, demands, capacity); },
            [=](const Values& x) { return fits(x, durations, demands, capacity); }};
}

/// Starts, durations, demands and the capacity.
Rule cumulativeRule(std::size_t tasks) {
    return {"cumulative",
            [=](const Variables& x) {
                return cumulative(column(x, 0, tasks), column(x, 1, tasks), column(x, 2, tasks),
                                  x.back());
            },
            [=](const Values& x) {
                return fits(column(x, 0, tasks), column(x, 1, tasks), column(x, 2, tasks),
                            x.back());
            }};
}

/// Starts, durations, and a presence for as many of the first tasks as there are variables left.
Rule tasksRule(std::size_t tasks, ZeroLength zeroLength) {
    const auto make = [=](const Variables& x) {
        std::vector<Task> all;
        for (std::size_t i = 0; i < tasks; ++i) {
            all.push_back({x[i], x[tasks + i]});
            if (2 * tasks + i < x.size())
                all.back().present = BoolVar(x[2 * tasks + i]);
        }
        return noOverlap(all, zeroLength);
    };
    const auto holds = [=](const Values& x) {
        const auto counts = [&](std::size_t i) {
            return (2 * tasks + i >= x.size() || x[2 * tasks + i] == 1) &&
                   (zeroLength == ZeroLength::Outside || x[tasks + i] > 0);
        };
        const auto precedes = [&](std::size_t i, std::size_t j) {
            return x[i] + x[tasks + i] <= x[j];
        };
        for (std::size_t i = 0; i < tasks; ++i)
            for (std::size_t j = 0; j < tasks; ++j)
                if (x[tasks + i] < 0 ||
                    (i != j && counts(i) && counts(j) && !precedes(i, j) && !precedes(j, i)))
                    return false;
        return true;
    };
    return {zeroLength == ZeroLength::Outside ? "strict noOverlap" : "noOverlap", make, holds};
}

/// Mostly constants within `0..max`; now and then a choice, which may be negative.
void addAmounts(Random& random, std::size_t count, Value max, Domains& domains) {
    for (; count > 0; --count)
        domains.push_back(random.oneIn(2) ? randomDomain(random, random.oneIn(5) ? -1 : 0, max, 3)
                                          : Values{random.between(1, max)});
}

} // namespace

TEST_CASE("cumulative with constants") {
    checkConstraint(
        [](Random& random) {
            const std::size_t tasks = random.below(5);
            const Values durations = random.values(tasks, 0, 4),
                         demands = random.values(tasks, 0, 3);
            return Specification{randomDomains(random, tasks, -2, 4, 4),
                                 constantCumulativeRule(durations, demands, random.between(-1, 4))};
        },
        24);
}

TEST_CASE("cumulative with variable lengths, demands and capacity") {
    checkConstraint(
        [](Random& random) {
            const std::size_t tasks = 2 + random.below(2);
            Domains domains = randomDomains(random, tasks, -1, 3, 5 - tasks);
            addAmounts(random, 2 * tasks, 3, domains);
            domains.push_back(randomDomain(random, 1, 4, 2));
            return Specification{domains, cumulativeRule(tasks)};
        },
        16);
}

TEST_CASE("a short task passes long obstacles") {
    forEachSeed(30, [](Random& random) {
        const Values durations{random.between(1, 2), random.between(25, 40),
                               random.between(25, 40)};
        const Domains domains{range(0, 45), randomDomain(random, -5, 20, 3),
                              randomDomain(random, -5, 20, 3)};
        CheckedModel checked({domains, {constantCumulativeRule(durations, {2, 1, 1}, 3)}});
        checked.post(randomRestriction(random, domains));
        checked.checkEnumeration({.seed = random.next()});
    });
}

TEST_CASE("cumulative at the limits of values") {
    Model model = checkingModel();
    const Variables starts{model.intVar(-maxValue, 0), model.intVar(0, maxValue),
                           model.intVar(0, 0)};
    model.post(cumulative(starts, {farAway, 1, maxValue}, Values(3, maxValue), maxValue));
    CHECK(propagatesTo(model, starts[0], -maxValue, -farAway));
    CHECK(propagatesTo(model, starts[1], maxValue, maxValue));
    const Values many(20, maxValue);
    model.post(cumulative(intVars(model, many.size(), 0, 5), many, many, maxValue));
    CHECK(!model.propagate());
}

TEST_CASE("the time-table bounds each kind of variable, and blames the tasks in the way") {
    Model model = checkingModel();
    const Variables starts = intVars(model, 3, 0, 99), durations = intVars(model, 3, 3, 99);
    const Variables demands = intVars(model, 3, 2, 9);
    const IntVar capacity = model.intVar(0, 5);
    const ConstraintId rule = model.post(cumulative(starts, durations, demands, capacity));
    const ConstraintId first = model.post(starts[0] == 10);
    const ConstraintId second = model.post(starts[1] == 11);
    CHECK(propagatesTo(model, capacity, 4, 5));
    CHECK(blamed(model, demands[0] <= 3) == Ids{rule, first, second});
    const ConstraintId early = model.post(starts[2] <= 12);
    CHECK(propagatesTo(model, starts[2], 0, 8));
    CHECK(propagatesTo(model, durations[2], 3, 11));
    model.retract(early);
    const ConstraintId late = model.post(starts[2] >= 9);
    CHECK(blamed(model, starts[2] >= 13) == Ids{rule, first, second, late});
}

TEST_CASE("a task of length 0 may demand more than the capacity") {
    Model model = checkingModel();
    const IntVar start = model.intVar(0, farAway), duration = model.intVar(0, 5);
    model.post(cumulative({start}, Values{0}, Values{9}, 2));
    model.post(cumulative({start}, {duration}, {model.intVar(9, 9)}, model.intVar(2, 2)));
    CHECK(propagatesTo(model, duration, 0, 0));
    CHECK(propagatesTo(model, start, 0, farAway));
}

TEST_CASE("cumulative refuses bad arguments") {
    Model model;
    const Variables x = intVars(model, 1, 0, 9);
    CHECK_THROWS_AS(cumulative(x, x, {}, x[0]), Error);
    CHECK_THROWS_AS(cumulative(x, Values{-1}, Values{1}, 1), Error);
    CHECK_THROWS_AS(cumulative(x, Values{1}, Values{maxValue + 1}, 1), Error);
    CHECK_THROWS_AS(cumulative(x, Values{1}, Values{1}, maxValue + 1), Error);
}

TEST_CASE("noOverlap with variable lengths and optional tasks") {
    for (const ZeroLength zeroLength : {ZeroLength::Anywhere, ZeroLength::Outside}) {
        checkConstraint(
            [=](Random& random) {
                const std::size_t tasks = 2 + random.below(2);
                Domains domains = randomDomains(random, tasks, -1, 3, 3);
                addAmounts(random, tasks, 3, domains);
                domains.resize(domains.size() + random.below(3), {0, 1});
                return Specification{domains, tasksRule(tasks, zeroLength)};
            },
            10);
    }
}

TEST_CASE("only the strict noOverlap keeps a task of length 0 out of another") {
    for (const ZeroLength zeroLength : {ZeroLength::Anywhere, ZeroLength::Outside}) {
        Model model = checkingModel();
        const IntVar point = model.intVar(1, 9);
        model.post(noOverlap(
            {{model.intVar(0, 0), model.intVar(4, 4)}, {point, model.intVar(0, 0)}}, zeroLength));
        CHECK(propagatesTo(model, point, zeroLength == ZeroLength::Outside ? 4 : 1, 9));
    }
}

TEST_CASE("an optional task that cannot fit is absent, and keeps its domain") {
    Model model = checkingModel();
    const IntVar start = model.intVar(1, farAway - 1);
    const BoolVar present = model.boolVar();
    model.post(noOverlap({{model.intVar(0, 0), model.intVar(farAway, farAway)},
                          {start, model.intVar(1, 5), present}}));
    CHECK(propagatesTo(model, present, 0, 0));
    CHECK(propagatesTo(model, start, 1, farAway - 1));
}
