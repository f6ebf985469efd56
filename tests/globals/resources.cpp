// cumulative, and noOverlap with variable lengths and optional tasks.

#include "scheduling/no_overlap.hpp"
#include "support/checked_model.hpp"
#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace frond;
using namespace frond::test;
using detail::Pairs;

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
Rule tasksRule(std::size_t tasks, ZeroLength zeroLength, Pairs pairs = Pairs::WhereTheyPay) {
    const auto make = [=](const Variables& x) {
        std::vector<Task> all;
        for (std::size_t i = 0; i < tasks; ++i) {
            all.push_back({x[i], x[tasks + i]});
            if (2 * tasks + i < x.size())
                all.back().present = BoolVar(x[2 * tasks + i]);
        }
        return pairs == Pairs::Never ? detail::makeNoOverlap(all, zeroLength, pairs)
                                     : noOverlap(all, zeroLength);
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

/// Windows of a few starts each, somewhere within `0..horizon`.
Domains randomWindows(Random& random, std::size_t tasks, Value horizon, Value widest) {
    Domains domains;
    while (domains.size() < tasks) {
        const Value first = random.between(0, horizon);
        domains.push_back(range(first, first + random.between(1, widest)));
    }
    return domains;
}

/// For more tasks than the harness can take: restrictions come, and go in another order.
void checkAmongRestrictions(const Domains& domains, const Rule& rule, Random& random) {
    CheckedModel checked({domains, {rule}});
    Indices restrictions;
    while (restrictions.size() < 4) {
        checked.checkPropagation();
        restrictions.push_back(checked.post(randomRestriction(random, domains)));
    }
    checked.checkPropagation();
    checked.checkExplanations();
    random.shuffle(restrictions);
    for (const std::size_t restriction : restrictions) {
        checked.retract(restriction);
        checked.checkPropagation();
    }
    checked.checkEnumeration({.seed = random.next()});
}

std::vector<Task> equalTasks(Model& model, std::size_t count, Value length, Value deadline) {
    std::vector<Task> tasks;
    for (const IntVar& start : intVars(model, count, 0, deadline - length))
        tasks.push_back({start, model.intVar(length, length + 1)});
    return tasks;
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

TEST_CASE("the filter of large resources, on small ones") {
    for (const ZeroLength zeroLength : {ZeroLength::Anywhere, ZeroLength::Outside}) {
        checkConstraint(
            [=](Random& random) {
                const std::size_t tasks = 2 + random.below(2);
                Domains domains = randomDomains(random, tasks, -1, 4, 3);
                addAmounts(random, tasks, 3, domains);
                domains.resize(domains.size() + random.below(3), {0, 1});
                return Specification{domains, tasksRule(tasks, zeroLength, Pairs::Never)};
            },
            10);
    }
}

TEST_CASE("sets of tasks, some optional or of open length") {
    forEachSeed(60, [](Random& random) {
        const std::size_t tasks = 4;
        Domains domains = randomWindows(random, tasks, 4, 7);
        addAmounts(random, 1, 3, domains);
        for (const Value length : random.values(tasks - 1, 1, 4))
            domains.push_back({length});
        domains.resize(domains.size() + random.below(3), {0, 1});
        const ZeroLength zeroLength = random.oneIn(2) ? ZeroLength::Anywhere : ZeroLength::Outside;
        const Pairs pairs = random.oneIn(4) ? Pairs::WhereTheyPay : Pairs::Never;
        checkAmongRestrictions(domains, tasksRule(tasks, zeroLength, pairs), random);
    });
}

TEST_CASE("a task that is pushed while others are overloaded comes back") {
    Model model = checkingModel();
    const Variables early = intVars(model, 3, 0, 50);
    const Variables late = intVars(model, 3, 100, 200);
    std::vector<Task> tasks;
    for (const Variables& starts : {early, late})
        for (const IntVar& start : starts)
            tasks.push_back({start, model.intVar(3, 3)});
    const ConstraintId crowded = model.post(early[0] <= 5 && early[1] <= 5 && early[2] <= 5);
    const ConstraintId urgent = model.post(late[0] <= 104 && late[1] <= 104);
    const ConstraintId machine =
        model.post(detail::makeNoOverlap(tasks, ZeroLength::Anywhere, Pairs::Never));
    CHECK(!model.propagate());
    CHECK(conflict(model) == Ids{crowded, machine});
    model.retract(crowded);
    CHECK(propagatesTo(model, late[2], 106, 200));
    CHECK(blamed(model, late[2] >= 106) == Ids{urgent, machine});
    model.retract(urgent);
    CHECK(propagatesTo(model, late[2], 100, 200));
}

TEST_CASE("an optional task leaves the reasoning on the others in force") {
    for (const std::size_t count : {14, 200}) {
        Model model = checkingModel();
        const Value full = 3 * static_cast<Value>(count);
        std::vector<Task> tasks = equalTasks(model, count, 3, full + 1);
        const BoolVar comes = model.boolVar();
        const IntVar late = model.intVar(0, 9999);
        tasks.push_back({model.intVar(0, full - 1), model.intVar(2, 2), comes});
        tasks.push_back({late, model.intVar(2, 2)});
        const ConstraintId machine = model.post(noOverlap(tasks));
        CHECK(blamed(model, comes == 0) == Ids{machine});
        CHECK(propagatesTo(model, late, full, 9999));
        const ConstraintId early = model.post(late < full);
        CHECK(!model.propagate());
        CHECK(conflict(model) == Ids{machine, early});
    }
}

TEST_CASE("noOverlap takes any number of tasks, but its negation does not") {
    Model model;
    const Variables starts = intVars(model, 20'000, 0, 39'997);
    const Constraint machine = noOverlap(starts, Values(starts.size(), 2));
    CHECK_THROWS_AS(model.post(!machine), Error);
    model.post(machine);
    CHECK(!model.propagate());
}

TEST_CASE("a large resource at the limits of values") {
    Model model = checkingModel();
    const Variables starts = intVars(model, 70, -maxValue, maxValue);
    const ConstraintId tooLong = model.post(noOverlap(starts, Values(starts.size(), maxValue)));
    CHECK(conflict(model) == Ids{tooLong});
    model.retract(tooLong);
    Values lengths(starts.size(), 1);
    lengths[0] = lengths[1] = maxValue;
    model.post(noOverlap(starts, lengths));
    model.post(starts[0] == -maxValue);
    model.post(starts[1] == 0);
    CHECK(!model.propagate());
}

TEST_CASE("the energy of several tasks") {
    forEachSeed(60, [](Random& random) {
        const std::size_t tasks = 5;
        Domains domains = randomWindows(random, tasks, 2, 5);
        for (int amount = 0; amount < 2; ++amount) {
            addAmounts(random, 1, 3, domains);
            for (const Value each : random.values(tasks - 1, 1, 3))
                domains.push_back({each});
        }
        domains.push_back(randomDomain(random, 3, 5, 2));
        checkAmongRestrictions(domains, cumulativeRule(tasks), random);
    });
}

TEST_CASE("cumulative sees a lack of energy where no task has a sure part") {
    for (const std::size_t count : {12, 300}) {
        Model model = checkingModel();
        const auto full = static_cast<Value>(count);
        Variables starts = intVars(model, count, 0, full - 3);
        const IntVar late = starts.emplace_back(model.intVar(0, 9999));
        const ConstraintId rule =
            model.post(cumulative(starts, Values(count + 1, 3), Values(count + 1, 1), 3));
        CHECK(propagatesTo(model, late, count == 12 ? full : 0, 9999));
        const ConstraintId early = model.post(late <= full - 3);
        CHECK(!model.propagate());
        CHECK(conflict(model) == Ids{rule, early});
    }
}

TEST_CASE("cumulative with long tasks, which it orders in pairs") {
    checkConstraint(
        [](Random& random) {
            const std::size_t tasks = 3 + random.below(2);
            Domains domains = randomDomains(random, tasks, 0, 5, 3);
            for (Values& domain : domains)
                for (Value& start : domain)
                    start = 20 * start + random.between(0, 1);
            for (const Value length : random.values(tasks, 2, 3))
                domains.push_back({20 * length + random.between(-1, 1)});
            addAmounts(random, 1, 3, domains);
            for (const Value demand : random.values(tasks - 1, 1, 3))
                domains.push_back({demand});
            domains.push_back(randomDomain(random, 3, 5, 2));
            return Specification{domains, cumulativeRule(tasks)};
        },
        6);
}

TEST_CASE("the proof for a cumulative does not grow with the unit of time") {
    const auto prove = [](Value unit) {
        Model model;
        Values lengths{9, 14, 7, 12, 16, 11, 8};
        for (Value& length : lengths)
            length = unit * length + length % 3;
        const Variables starts = intVars(model, lengths.size(), 0, 80 * unit);
        const IntVar end = model.intVar(0, 80 * unit);
        for (std::size_t i = 0; i < starts.size(); ++i)
            model.post(starts[i] + lengths[i] <= end);
        model.post(cumulative(starts, lengths, {2, 3, 2, 3, 2, 3, 1}, 5));
        model.minimize(end);
        const Result result = solve(model, {.conflictLimit = 3'000});
        CHECK(result.status() == Status::Optimal);
        return result.objective().value() / unit;
    };
    CHECK(prove(60) == prove(86'400'000));
}
