#include "problem/shop.hpp"

#include "problem/checks.hpp"
#include "quote.hpp"

#include <algorithm>

namespace frond::scheduling {

std::string nameOf(const PlannedTask& task) {
    if (task.step.empty())
        return task.job;
    return task.job + (detail::isDigit(task.step[0]) ? " step " : " ") + task.step;
}

namespace detail {
namespace {

std::vector<Way> waysOf(const Operation& operation) {
    std::vector<Way> ways;
    for (const Mode& mode : operation.modes) {
        Way& way = ways.emplace_back();
        if (mode.duration > 0)
            way = {mode.machine.value_or(nothing), mode.duration, mode.demands};
        std::erase_if(way.demands, [](const Demand& demand) { return demand.amount == 0; });
    }
    if (operation.skipCost)
        ways.push_back({.skips = true});
    return ways;
}

} // namespace

Shop::Shop(Problem valid, const Past& past)
    : problem(std::move(valid)), now(past.now),
      horizon(horizonOf(problem, std::max(past.now, past.latest))),
      tasksOfJob(problem.jobs.size()) {
    std::map<std::string_view, std::size_t> families{{"", 0}};
    const auto familyNamed = [&](std::string_view name) {
        return families.emplace(name, families.size()).first->second;
    };
    tasks.reserve(problem.operations.size());
    for (const Operation& operation : problem.operations) {
        if (operation.skipCost)
            optional.push_back(tasks.size());
        tasksOfJob[operation.job].push_back(tasks.size());
        tasks.push_back({operation.job, familyNamed(operation.family),
                         std::max(now, problem.jobs[operation.job].release), waysOf(operation)});
    }
    for (const auto& [task, slot] : past.started)
        tasks[task].started = slot;
    for (const auto& [before, after, delay] : problem.precedences) {
        if (tasks[after].started)
            continue;
        tasks[before].after.push_back({after, delay});
        tasks[after].before.push_back({before, delay});
    }
    for (const Machine& machine : problem.machines) {
        downtime.push_back(merged(machine.down));
        Value& longest = longestSetup.emplace_back();
        auto& times = setups_.emplace_back();
        for (const Setup& setup : machine.setups) {
            const std::size_t from = familyNamed(setup.from);
            times[{from, familyNamed(setup.to)}] = setup.time;
            longest = std::max(longest, setup.time);
        }
    }
}

Value Shop::setup(std::size_t machine, std::size_t first, std::size_t second) const {
    const auto& times = setups_[machine];
    const std::size_t from = tasks[first].family;
    const std::size_t to = tasks[second].family;
    auto found = from == 0 ? times.end() : times.find({from, to});
    if (found == times.end() && from != to)
        found = times.find({0, to});
    return found == times.end() ? 0 : found->second;
}

const Period* Shop::downDuring(std::size_t machine, Period span) const {
    const std::vector<Period>& periods = downtime[machine];
    const auto next = std::partition_point(periods.begin(), periods.end(),
                                           [&](const Period& p) { return p.to <= span.from; });
    return next != periods.end() && next->from < span.to ? &*next : nullptr;
}

std::vector<Period> merged(std::vector<Period> periods) {
    std::sort(periods.begin(), periods.end(),
              [](const Period& a, const Period& b) { return a.from < b.from; });
    std::vector<Period> result;
    for (const Period& period : periods) {
        if (!result.empty() && period.from <= result.back().to)
            result.back().to = std::max(result.back().to, period.to);
        else if (period.from < period.to)
            result.push_back(period);
    }
    return result;
}

std::string taskName(const Problem& problem, std::size_t task) {
    const Operation& operation = problem.operations[task];
    return nameOf({problem.jobs[operation.job].name, operation.step});
}

} // namespace detail
} // namespace frond::scheduling
