// Tabu search on one stretch of a large shop at a time.

#include "schedules/placer.hpp"
#include "schedules/tabu_search.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>

#include <map>
#include <optional>

using namespace frond;
using detail::Roster;
using detail::ShopGraph;
using detail::Workload;

namespace {

/// As many machines as jobs, and as many steps in each job. One step in four has a choice.
Workload squareShop(test::Random& random, std::uint32_t side) {
    Workload shop{.operations = {}, .capacities = std::vector<Value>(side, 1), .charges = {{}}};
    for (std::uint32_t id = 0; id < side * side; ++id) {
        Workload::Operation& operation = shop.operations.emplace_back();
        const auto machine = static_cast<std::uint32_t>(random.below(side));
        operation.modes.push_back({random.between(1, 99), {{machine, 1}}});
        if (random.oneIn(4))
            operation.modes.push_back({random.between(1, 99), {{(machine + 1) % side, 1}}});
        if (id % side > 0)
            operation.before.push_back({id - 1, 0});
        if (id % side + 1 < side)
            operation.after.push_back({id + 1, 0});
        else
            shop.charges[0].links.push_back({id, 0});
    }
    return shop;
}

Roster firstRoster(const Workload& shop) {
    std::vector<double> steps;
    for (const Workload::Operation& operation : shop.operations)
        steps.push_back(operation.before.empty() ? 0 : steps.back() + 1);
    Roster roster{{}, std::vector<std::uint32_t>(steps.size())};
    detail::Placer(shop).place(steps, roster);
    return roster;
}

/// The makespan, or nothing if the roster breaks a rule.
std::optional<Value> checkedMakespan(const Workload& shop, const Roster& roster) {
    std::multimap<Value, std::size_t> byStart;
    for (const Value start : roster.starts)
        byStart.emplace(start, byStart.size());
    std::vector<Value> freeFrom(shop.capacities.size());
    for (const auto& [start, id] : byStart) {
        const Workload::Operation& operation = shop.operations[id];
        Value& free = freeFrom[operation.modes[roster.modes[id]].uses[0].resource];
        if (start < free || (!operation.before.empty() && start < roster.end(shop, id - 1)))
            return std::nullopt;
        free = roster.end(shop, id);
    }
    return std::ranges::max(freeFrom);
}

} // namespace

TEST_CASE("in a focus, the paths are those of the whole shop") {
    test::forEachSeed(20, [](test::Random& random) {
        const Workload shop = squareShop(random, 8);
        ShopGraph graph(shop);
        Roster roster = firstRoster(shop);
        graph.load(roster);
        graph.setMargins(shop.tails());
        graph.focus(static_cast<std::uint32_t>(random.below(41)), 24);
        for (int move = 0; move < 40; ++move) {
            const ShopGraph::Id id = graph.gates()[random.below(24)];
            const auto mode =
                static_cast<std::uint32_t>(random.below(shop.operations[id].modes.size()));
            const auto [first, last] = graph.placesInFocus(graph.queue(id, mode));
            const std::size_t places = last - first + (mode == graph.mode(id) ? 0 : 1);
            graph.apply({id, mode, static_cast<std::uint32_t>(first + random.below(places))});

            ShopGraph whole = graph;
            whole.widen();
            whole.save(roster);
            REQUIRE(checkedMakespan(shop, roster) == whole.longestPath());
            whole.load(roster);
            whole.setMargins(shop.tails());
            for (const ShopGraph::Id gate : graph.gates())
                REQUIRE(graph.longestThrough(gate) == whole.longestThrough(gate));
        }
    });
}

TEST_CASE("the best roster of a large shop stays valid and only gets shorter") {
    test::Random random(1);
    const Workload shop = squareShop(random, 50);
    const Roster first = firstRoster(shop);
    detail::Random dice(1);
    detail::TabuSearch search(shop, dice);
    search.begin(first, 8'000);
    Value makespan = checkedMakespan(shop, first).value();
    for (int round = 0; round < 30; ++round) {
        for (int move = 0; move < 500; ++move)
            search.advance();
        const Value now = checkedMakespan(shop, search.best()).value();
        REQUIRE(now == search.best().merit.cost);
        REQUIRE(now <= std::exchange(makespan, now));
    }
    CHECK(makespan < checkedMakespan(shop, first).value() * 9 / 10);
}
