#include "problem/previous.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frond::scheduling::detail {
namespace {

/// Turns a problem and a plan into a shop with a past, and fills in the first parts of `Previous`.
class Matcher {
public:
    Matcher(Problem problem, const Plan& plan, Value now, std::vector<std::size_t>& entries,
            Schedule& slots, std::map<std::size_t, Period>& paused)
        : problem_(std::move(problem)), plan_(plan), past_{now}, entries_(entries), slots_(slots),
          paused_(paused) {
        for (const Job& job : problem_.jobs)
            jobs_.emplace(job.name, jobs_.size());
        for (const Machine& machine : problem_.machines)
            machines_.emplace(machine.name, machines_.size());
        for (const Operation& operation : problem_.operations)
            tasks_.emplace(std::pair(operation.job, operation.step), tasks_.size());
        entries_.assign(tasks_.size(), nothing);
        slots_.resize(tasks_.size());
    }

    Shop match() {
        const std::size_t listed = problem_.operations.size();
        for (std::size_t entry = 0; entry < plan_.tasks.size(); ++entry) {
            const PlannedTask& planned = plan_.tasks[entry];
            std::size_t task = find(planned);
            const bool hasStarted = planned.start < past_.now;
            if (task == nothing && hasStarted && !planned.skipped)
                task = restore(planned);
            if (task == nothing)
                continue;
            entries_[task] = entry;
            slots_[task] = {wayOf(problem_.operations[task], planned), planned.start, planned.end};
            past_.latest = std::max(past_.latest, planned.start);
            // What was left out but is now required has yet to be done.
            if (hasStarted && !(planned.skipped && slots_[task].way == nothing))
                freeze(task, planned);
        }
        for (std::size_t task = listed; task < slots_.size(); ++task)
            if (slots_[task].end > past_.now)
                holdUpItsJob(task);
        return Shop(std::move(problem_), past_);
    }

private:
    [[nodiscard]] std::size_t find(const PlannedTask& planned) const {
        const auto job = jobs_.find(planned.job);
        const auto task =
            job == jobs_.end() ? tasks_.end() : tasks_.find({job->second, planned.step});
        return task == tasks_.end() ? nothing : task->second;
    }

    /// A task that has started stays, even if its row is gone.
    std::size_t restore(const PlannedTask& planned) {
        const auto [job, isNew] = jobs_.emplace(planned.job, jobs_.size());
        if (isNew)
            problem_.jobs.push_back({planned.job});
        problem_.operations.push_back({job->second, planned.step});
        entries_.emplace_back();
        slots_.emplace_back();
        return slots_.size() - 1;
    }

    void holdUpItsJob(std::size_t running) {
        const std::size_t job = problem_.operations[running].job;
        for (auto at = tasks_.lower_bound({job, ""}); at != tasks_.end() && at->first.first == job;
             ++at)
            problem_.precedences.push_back({running, at->second});
    }

    [[nodiscard]] std::size_t wayOf(const Operation& operation, const PlannedTask& planned) const {
        const std::vector<Mode>& modes = operation.modes;
        if (planned.skipped)
            return operation.skipCost ? modes.size() : nothing;
        const auto fits = [&](const Mode& mode) {
            return mode.machine ? problem_.machines[*mode.machine].name == planned.machine
                                : planned.machine.empty();
        };
        if (planned.mode < modes.size() && fits(modes[planned.mode]))
            return planned.mode;
        const auto found = std::find_if(modes.begin(), modes.end(), fits);
        return found == modes.end() ? nothing : static_cast<std::size_t>(found - modes.begin());
    }

    void freeze(std::size_t task, const PlannedTask& planned) {
        Slot slot = slots_[task];
        std::vector<Mode>& modes = problem_.operations[task].modes;
        const bool isListed = slot.way != nothing;
        if (!isListed) {
            slot.way = slots_[task].way = modes.size();
            modes.push_back({machineNamed(planned.machine), planned.end - planned.start});
        }
        if (!planned.skipped) {
            Mode& mode = modes[slot.way];
            if (planned.end > past_.now)
                slot.end = std::max(past_.now, endWithPauses(task, mode, isListed));
            mode.duration = slot.end - slot.start;
        }
        past_.started[task] = slot;
    }

    /// The time of a mode that is not listed comes from the plan, and includes the pauses there.
    Value endWithPauses(std::size_t task, const Mode& mode, bool isListed) {
        const Value start = slots_[task].start;
        Value end = start + mode.duration;
        if (!mode.machine)
            return end;
        const Machine& machine = problem_.machines[*mode.machine];
        for (const PlannedMachine& known : plan_.machines)
            if (!isListed && known.name == machine.name)
                for (const auto& [from, to] : merged(known.down))
                    end -=
                        std::max<Value>(0, std::min(to, slots_[task].end) - std::max(from, start));
        for (const Period& period : merged(machine.down)) {
            if (period.from < end && period.to > start) {
                end += period.to - std::max(period.from, start);
                paused_[task] = period;
            }
        }
        return end;
    }

    std::optional<std::size_t> machineNamed(const std::string& name) {
        if (name.empty())
            return {};
        const auto [machine, isNew] = machines_.emplace(name, machines_.size());
        if (isNew)
            problem_.machines.push_back({name});
        return machine->second;
    }

    Problem problem_;
    const Plan& plan_;
    Past past_;
    std::vector<std::size_t>& entries_;
    Schedule& slots_;
    std::map<std::size_t, Period>& paused_;
    std::map<std::string, std::size_t> jobs_;
    std::map<std::string, std::size_t> machines_;
    std::map<std::pair<std::size_t, std::string>, std::size_t> tasks_;
};

/// One step of patience sorting. Returns whether the longest rising subsequence has grown.
bool pileUp(std::vector<std::size_t>& piles, std::size_t rank) {
    const bool grows = piles.empty() || piles.back() < rank;
    if (grows)
        piles.push_back(rank);
    else
        *std::lower_bound(piles.begin(), piles.end(), rank) = rank;
    return grows;
}

} // namespace

Previous::Previous(const Problem& problem, const Plan& plan, Value now)
    : shop(Matcher(problem, plan, now, entries, slots, paused).match()), ranks(shop.size()),
      seen_(shop.problem.machines.size()), rising_(seen_.size()) {
    std::vector<std::size_t> order(shop.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return slots[a].start < slots[b].start; });
    for (std::size_t rank = 0; rank < order.size(); ++rank)
        ranks[order[rank]] = rank;
}

bool Previous::isInItsWay(std::size_t task, const Slot& slot) const {
    return slot.way == slots[task].way &&
           (slot.start == slots[task].start || slot.start == slot.end ||
            shop.machineOf(task, slot) != nothing);
}

Distance Previous::distance(const std::vector<std::size_t>& order, const Schedule& schedule) const {
    for (std::size_t machine = 0; machine < seen_.size(); ++machine) {
        seen_[machine].clear();
        rising_[machine].clear();
    }
    Distance distance;
    for (const std::size_t task : order) {
        if (!isInItsWay(task, schedule[task])) {
            distance.moved += entries[task] != nothing;
        } else if (const std::size_t machine = shop.machineOf(task, schedule[task]);
                   machine != nothing) {
            distance.moved += !pileUp(rising_[machine], ranks[task]);
            std::vector<std::size_t>& seen = seen_[machine];
            seen.push_back(ranks[task]);
            for (std::size_t i = seen.size() - 1; i > 0 && seen[i - 1] > seen[i]; --i) {
                std::swap(seen[i - 1], seen[i]);
                ++distance.swaps;
            }
        }
    }
    return distance;
}

std::vector<bool> Previous::movedIn(const Schedule& schedule) const {
    std::vector<bool> moved(shop.size());
    for (std::size_t task = 0; task < shop.size(); ++task)
        moved[task] = entries[task] != nothing && !shop.tasks[task].started &&
                      !isInItsWay(task, schedule[task]);
    std::vector<std::size_t> links(shop.size());
    for (std::vector<std::size_t>& queue : queuesOf(shop, schedule)) {
        std::erase_if(queue, [&](std::size_t task) {
            return shop.tasks[task].started || !isInItsWay(task, schedule[task]);
        });
        // Of the longest rising subsequences, take one in which most tasks keep their start. By its
        // last rank, `chains` has each that is better than all which end lower.
        struct Chain {
            std::pair<std::size_t, std::size_t> worth{};
            std::size_t last = nothing;
        };
        std::map<std::size_t, Chain> chains;
        for (const std::size_t task : queue) {
            auto higher = chains.upper_bound(ranks[task]);
            Chain chain = higher == chains.begin() ? Chain{} : std::prev(higher)->second;
            ++chain.worth.first;
            chain.worth.second += schedule[task].start == slots[task].start;
            links[task] = std::exchange(chain.last, task);
            while (higher != chains.end() && higher->second.worth <= chain.worth)
                higher = chains.erase(higher);
            chains.emplace(ranks[task], chain);
            moved[task] = true;
        }
        for (std::size_t task = chains.empty() ? nothing : chains.rbegin()->second.last;
             task != nothing; task = links[task])
            moved[task] = false;
    }
    return moved;
}

} // namespace frond::scheduling::detail
