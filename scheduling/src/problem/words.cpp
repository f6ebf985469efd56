#include "problem/words.hpp"

#include <algorithm>

namespace frond::scheduling::detail {

using std::to_string;

std::string modesInWords(const Shop& shop, std::size_t task) {
    const Operation& operation = shop.problem.operations[task];
    const std::vector<Mode>& modes = operation.modes;
    std::string text;
    if (constexpr std::size_t few = 3; modes.size() > few) {
        const auto [least, most] =
            std::minmax_element(modes.begin(), modes.end(), [](const Mode& a, const Mode& b) {
                return a.duration < b.duration;
            });
        text = to_string(least->duration) +
               (least->duration < most->duration ? " to " + to_string(most->duration) : "") +
               " in one of " + to_string(modes.size()) + " ways";
    } else {
        for (const Mode& mode : modes)
            text += (text.empty() ? "" : " or ") + to_string(mode.duration) +
                    (mode.machine ? " on " + shop.problem.machines[*mode.machine].name : " long");
    }
    return operation.skipCost ? text + ", or left out" : text;
}

std::string periodInWords(Period period) {
    return "from " + to_string(period.from) + " to " + to_string(period.to);
}

std::string oneAtATimeLabel(const std::string& who, Value load, bool mayDoMore) {
    std::string rule = who + ": one task at a time";
    if (load == 0)
        return rule;
    return rule + (mayDoMore ? ", at least " : ", ") + to_string(load) + " in all";
}

std::string finishLabel(Value deadline) {
    return "deadline: all done by " + to_string(deadline);
}

std::string objectiveInWords(const Shop& shop) {
    if (!shop.optional.empty())
        return "the objective";
    return shop.problem.aim == Aim::Makespan ? "the makespan" : "the lateness";
}

HoldUps::HoldUps(const Shop& shop, const Schedule& schedule)
    : shop_(shop), schedule_(schedule), previous_(shop.size(), nothing) {
    for (const std::vector<std::size_t>& queue : queuesOf(shop, schedule))
        for (std::size_t i = 1; i < queue.size(); ++i)
            previous_[queue[i]] = queue[i - 1];
    for (std::size_t task = 0; task < shop.size(); ++task)
        if (schedule[task].start < schedule[task].end)
            byEnd_.emplace(schedule[task].end, task);
}

std::string HoldUps::of(std::size_t task) const {
    const Shop::Node& node = shop_.tasks[task];
    const Value start = schedule_[task].start;
    if (node.started)
        return "has started";
    for (const auto& [before, wait] : node.before) {
        const Value delay = shop_.skips(before, schedule_[before]) ? 0 : wait;
        if (start > 0 && schedule_[before].end + delay == start)
            return "follows " + taskName(shop_.problem, before) +
                   (delay > 0 ? " after a delay of " + to_string(delay) : "");
    }
    if (start > 0 && start == shop_.problem.jobs[node.job].release)
        return "waits for its release at " + to_string(start);
    if (std::string text = byMachine(task); !text.empty())
        return text;
    if (start > 0 && start == shop_.now)
        return "starts now";
    return byWhatEnds(task);
}

std::string HoldUps::byMachine(std::size_t task) const {
    const Value start = schedule_[task].start;
    const std::size_t machine = shop_.machineOf(task, schedule_[task]);
    if (machine == nothing)
        return {};
    const std::string waits = "waits for " + shop_.problem.machines[machine].name;
    if (const Period* period = shop_.downDuring(machine, {start - 1, start}))
        return waits + ", down " + periodInWords(*period);
    for (std::size_t other = previous_[task];
         other != nothing && schedule_[other].end + shop_.longestSetup[machine] >= start;
         other = previous_[other])
        if (const Value setup = shop_.setup(machine, other, task);
            schedule_[other].end + setup == start)
            return waits + ", busy with " + taskName(shop_.problem, other) + " until " +
                   to_string(schedule_[other].end) +
                   (setup > 0 ? " and a setup of " + to_string(setup) : "");
    return {};
}

std::string HoldUps::byWhatEnds(std::size_t task) const {
    const Shop::Node& node = shop_.tasks[task];
    const auto [first, last] = byEnd_.equal_range(schedule_[task].start);
    for (auto entry = first; entry != last; ++entry) {
        const std::size_t other = entry->second;
        if (shop_.tasks[other].job == node.job && shop_.problem.jobs[node.job].oneAtATime)
            return "waits for " + taskName(shop_.problem, other);
        for (const Demand& wanted : node.ways[schedule_[task].way].demands)
            for (const Demand& held : shop_.tasks[other].ways[schedule_[other].way].demands)
                if (held.resource == wanted.resource)
                    return "waits for " + shop_.problem.resources[held.resource].name + ", which " +
                           taskName(shop_.problem, other) + " frees at " + to_string(entry->first);
    }
    return {};
}

} // namespace frond::scheduling::detail
