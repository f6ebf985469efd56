#include "schedules/reading.hpp"

#include "schedules/read_links.hpp"
#include "schedules/read_operations.hpp"

#include <numeric>

namespace frond::detail {

namespace {

/// For each operation its place in an order that follows the links. A cycle, which a limit on
/// waiting makes, is entered at the operation that can start first.
std::vector<std::uint32_t> rankOperations(const std::vector<Workload::Operation>& operations) {
    std::vector<std::uint32_t> blockers(operations.size());
    for (const Workload::Operation& operation : operations)
        for (const Workload::Link& link : operation.after)
            ++blockers[link.operation];
    std::vector<std::uint32_t> byRelease(operations.size());
    std::iota(byRelease.begin(), byRelease.end(), 0);
    std::ranges::stable_sort(byRelease, {}, [&](std::uint32_t i) {
        return std::pair(blockers[i] > 0, operations[i].release);
    });

    std::vector<std::uint32_t> ranks(operations.size(), none);
    std::uint32_t rank = 0;
    std::vector<std::uint32_t> ready;
    for (const std::uint32_t first : byRelease) {
        for (ready.assign(ranks[first] == none ? 1 : 0, first); !ready.empty();) {
            const std::uint32_t i = ready.back();
            ready.pop_back();
            ranks[i] = rank++;
            for (const auto& [next, lag] : operations[i].after)
                if (--blockers[next] == 0 && ranks[next] == none)
                    ready.push_back(next);
        }
    }
    return ranks;
}

/// Sorts the operations by their links, drops the links that go back, and mirrors the others.
void sortOperations(Reading& reading) {
    std::vector<Workload::Operation>& operations = reading.workload.operations;
    const std::vector<std::uint32_t> ranks = rankOperations(operations);
    const auto renumber = [&](std::vector<Workload::Link>& links) {
        for (Workload::Link& link : links)
            link.operation = ranks[link.operation];
        std::ranges::sort(links, {}, &Workload::Link::operation);
    };
    std::vector<Workload::Operation> sorted(operations.size());
    std::vector<Reading::Variables> variables(operations.size());
    for (std::size_t i = 0; i < operations.size(); ++i) {
        sorted[ranks[i]] = std::move(operations[i]);
        variables[ranks[i]] = std::move(reading.variables[i]);
    }
    operations = std::move(sorted);
    reading.variables = std::move(variables);
    for (std::uint32_t i = 0; i < operations.size(); ++i) {
        renumber(operations[i].after);
        renumber(operations[i].setups);
        std::erase_if(operations[i].after,
                      [&](const Workload::Link& link) { return link.operation < i; });
        for (const auto& [next, lag] : operations[i].after)
            operations[next].before.push_back({i, lag});
    }
    for (Workload::Charge& charge : reading.workload.charges)
        renumber(charge.links);
}

/// Whether all sums of times, and of times by capacities or weights, are far from overflowing.
bool isWithinRange(const Workload& workload) {
    constexpr Wide limit = Wide{1} << 52;
    const auto longest = [](const std::vector<Workload::Link>& links) {
        Value lag = 0;
        for (const Workload::Link& link : links)
            lag = std::max(lag, std::abs(link.lag));
        return Wide{lag};
    };
    Wide span = 0;
    Wide weights = 0;
    Value release = 0;
    for (const Workload::Operation& operation : workload.operations) {
        release = std::max(release, std::abs(operation.release));
        span += std::ranges::max_element(operation.modes, {}, &Workload::Mode::length)->length +
                longest(operation.after) + longest(operation.setups);
    }
    for (const Workload::Charge& charge : workload.charges) {
        span += longest(charge.links);
        weights += charge.weight;
    }
    return span + release < limit && weights < limit;
}

} // namespace

std::optional<Reading> readSchedule(const Engine& engine, std::optional<View> objective) {
    const Survey survey(engine, objective);
    Reading reading;
    readOperations(engine, survey, reading);
    if (std::ranges::all_of(reading.workload.operations, &Workload::Operation::isPinned) ||
        !readLinks(engine, survey, objective, reading) || !isWithinRange(reading.workload))
        return std::nullopt;
    sortOperations(reading);
    return reading;
}

Facts Reading::factsOf(const Roster& roster, Value slack) const {
    Facts facts;
    std::vector<std::pair<Value, View>> starts;
    for (std::size_t i = 0; i < variables.size(); ++i) {
        if (const Fact mode = variables[i].modes[roster.modes[i]]; mode != Fact::always())
            facts.push_back(mode);
        starts.emplace_back(roster.starts[i], variables[i].start);
    }
    std::sort(starts.begin(), starts.end());
    for (const auto& [time, start] : starts)
        facts.insert(facts.end(), {atLeast(start, time), atMost(start, time + slack)});
    return facts;
}

Roster Reading::rosterOf(const std::vector<Value>& solution) const {
    Roster roster;
    for (const auto& [start, modes] : variables) {
        const auto mode =
            std::ranges::find_if(modes, [&](Fact is) { return holdsIn(solution, is); });
        roster.starts.push_back(valueIn(solution, start));
        roster.modes.push_back(mode == modes.end() ? 0 : mode - modes.begin());
    }
    roster.judge(workload);
    return roster;
}

bool holdsIn(const std::vector<Value>& solution, Fact fact) {
    return fact.isBound() ? valueIn(solution, fact.view()) >= fact.value()
                          : (solution[fact.var()] == fact.value()) == fact.isEqual();
}

} // namespace frond::detail
