// The sweep over the orders of tasks that hold two machines.

#include "schedules/order_sweep.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>
#include <frond/frond.hpp>

#include <algorithm>
#include <numeric>
#include <set>

using namespace frond;
using namespace frond::test;
using detail::OrderSweep;

namespace {

using Order = std::vector<std::uint32_t>;
/// For each machine, its tasks in order.
using Queues = std::vector<Order>;

constexpr std::uint32_t machineCount = 5;

std::vector<OrderSweep::Task> randomTasks(Random& random, std::size_t count) {
    std::vector<OrderSweep::Task> tasks;
    while (tasks.size() < count) {
        const auto first = static_cast<std::uint32_t>(random.below(machineCount));
        const auto step = static_cast<std::uint32_t>(1 + random.below(machineCount - 1));
        tasks.push_back({random.between(1, 9), {first, (first + step) % machineCount}});
    }
    std::ranges::stable_sort(tasks, {}, &OrderSweep::Task::length);
    return tasks;
}

Queues queuesOf(const std::vector<OrderSweep::Task>& tasks, const Order& order) {
    Queues queues(machineCount);
    for (const std::uint32_t task : order)
        for (const std::uint32_t machine : tasks[task].machines)
            queues[machine].push_back(task);
    return queues;
}

Value spanOf(const std::vector<OrderSweep::Task>& tasks, const Order& order) {
    Values ends(machineCount);
    for (const std::uint32_t task : order) {
        const auto [a, b] = tasks[task].machines;
        ends[a] = ends[b] = std::max(ends[a], ends[b]) + tasks[task].length;
    }
    return std::ranges::max(ends);
}

/// Each job and each machine has about the same load, so that the slack is small.
std::vector<Values> tightTimes(Random& random, std::size_t side) {
    std::vector<Values> times(side, Values(side, 12));
    for (int shift = 0; shift < 60; ++shift) {
        const std::array jobs{random.below(side), random.below(side)};
        const std::array machines{random.below(side), random.below(side)};
        const Value amount =
            random.between(0, std::min(times[jobs[0]][machines[0]], times[jobs[1]][machines[1]]));
        for (const std::size_t i : {0, 1}) {
            times[jobs[i]][machines[i]] -= amount;
            times[jobs[i]][machines[1 - i]] += amount;
        }
    }
    return times;
}

/// With some of: a late origin, a tail, releases and precedences, which no reversal keeps.
Model shopWithSideConstraints(const std::vector<Values>& times, std::uint64_t seed) {
    Random random(seed);
    Model model;
    const std::size_t side = times.size();
    const Value origin = random.between(-3, 3);
    const Value tail = random.between(-2, 2);
    const IntVar makespan = model.intVar(-10, 1000);
    Variables starts;
    std::vector<Variables> users(2 * side);
    std::vector<Values> lengths(2 * side);
    for (std::size_t task = 0; task < side * side; ++task) {
        const Value length = times[task / side][task % side];
        starts.push_back(model.intVar(origin + (random.oneIn(8) ? 10 : 0), 900));
        model.post(starts.back() + length + tail <= makespan);
        for (const std::size_t resource : {task / side, side + task % side}) {
            users[resource].push_back(starts.back());
            lengths[resource].push_back(length);
        }
    }
    for (std::size_t resource = 0; resource < 2 * side; ++resource)
        model.post(noOverlap(users[resource], lengths[resource]));
    for (std::size_t link = random.below(3); link > 0; --link)
        model.post(starts[link] + 5 <= starts[side + random.below(starts.size() - side)]);
    model.minimize(makespan);
    return model;
}

} // namespace

TEST_CASE("a sweep lists each order that fits, or its reverse, once") {
    forEachSeed(150, [](Random& random) {
        const std::vector<OrderSweep::Task> tasks = randomTasks(random, 3 + random.below(5));
        Order order(tasks.size());
        std::iota(order.begin(), order.end(), 0);
        const Value span = spanOf(tasks, order) - random.between(0, 4);
        const Value cut = random.between(0, 2);
        OrderSweep sweep(tasks, span + cut);
        std::set<Queues> listed;
        for (Value step = 0, cutAt = random.between(0, 40); !sweep.hasEnded(); ++step) {
            if (step == cutAt)
                sweep.shorten(cut);
            if (!sweep.advance())
                continue;
            Order found = sweep.order();
            REQUIRE(spanOf(tasks, found) <= span + cut);
            REQUIRE(listed.insert(queuesOf(tasks, found)).second);
            std::ranges::reverse(found);
            REQUIRE(listed.insert(queuesOf(tasks, found)).second);
        }
        do
            REQUIRE((spanOf(tasks, order) > span || listed.contains(queuesOf(tasks, order))));
        while (std::ranges::next_permutation(order).found);
    });
}

TEST_CASE("the bounds of sweeps keep the optimum of tight shops with side constraints") {
    forEachSeed(120, [](Random& random) {
        const std::vector<Values> times = tightTimes(random, 3 + random.below(3));
        const std::uint64_t seed = random.next();
        Model plain = shopWithSideConstraints(times, seed);
        Model swept = shopWithSideConstraints(times, seed);
        const Value optimum = solve(plain, {.strategy = Strategy::Cbj}).objective().value();
        SolveOptions options{.seed = seed, .threads = random.oneIn(3) ? 2U : 1U};
        options.turns.firstAfter = 1;
        const Result result = solve(swept, options);
        REQUIRE(result.status() == Status::Optimal);
        REQUIRE(result.objective() == optimum);
    });
}
