// What can be read from a schedule.

#include "problem/checks.hpp"
#include "problem/shop.hpp"

#include <algorithm>
#include <queue>

namespace frond::scheduling::detail {

Value endOfJob(const Shop& shop, const Schedule& schedule, std::size_t job) {
    Value end = 0;
    for (const std::size_t task : shop.tasksOfJob[job])
        end = std::max(end, schedule[task].end);
    return end;
}

Score scoreOf(const Shop& shop, const Schedule& schedule) {
    const Problem& problem = shop.problem;
    Score score;
    const auto meet = [&](std::optional<Value> deadline, Value end) {
        if (deadline && end > *deadline)
            score.overrun = std::min(score.overrun + end - *deadline, maxTime);
    };
    for (std::size_t index = 0; index < problem.jobs.size(); ++index) {
        const Job& job = problem.jobs[index];
        const Value end = endOfJob(shop, schedule, index);
        score.makespan = std::max(score.makespan, end);
        meet(job.deadline, end);
        if (problem.aim == Aim::Lateness && job.due && end > *job.due)
            score.objective += job.weight * (end - *job.due);
    }
    meet(problem.deadline, score.makespan);
    if (problem.aim == Aim::Makespan)
        score.objective = score.makespan;
    for (const std::size_t task : shop.optional)
        if (shop.skips(task, schedule[task]))
            score.objective += problem.operations[task].skipCost.value_or(0);
    return score;
}

std::vector<std::size_t> inOrderOfTime(const Shop& shop, const Schedule& schedule) {
    using Entry = std::pair<Value, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
    std::vector<std::size_t> waiting;
    for (std::size_t task = 0; task < shop.size(); ++task)
        if (waiting.emplace_back(shop.tasks[task].before.size()) == 0)
            ready.emplace(schedule[task].start, task);
    std::vector<std::size_t> order;
    while (!ready.empty()) {
        order.push_back(ready.top().second);
        ready.pop();
        for (const Link& link : shop.tasks[order.back()].after)
            if (--waiting[link.task] == 0)
                ready.emplace(schedule[link.task].start, link.task);
    }
    return order;
}

std::vector<std::vector<std::size_t>> queuesOf(const Shop& shop, const Schedule& schedule) {
    std::vector<std::vector<std::size_t>> queues(shop.problem.machines.size());
    for (const std::size_t task : inOrderOfTime(shop, schedule))
        if (const std::size_t machine = shop.machineOf(task, schedule[task]); machine != nothing)
            queues[machine].push_back(task);
    return queues;
}

Plan planOf(const Shop& shop, const Schedule& schedule) {
    const Problem& problem = shop.problem;
    const Score score = scoreOf(shop, schedule);
    Plan plan{problem.aim, score.objective, score.makespan, shop.now};
    for (const Job& job : problem.jobs)
        plan.jobs.push_back({job.name, endOfJob(shop, schedule, plan.jobs.size()),
                             job.due ? job.due : job.deadline});
    for (const Machine& machine : problem.machines)
        plan.machines.push_back({machine.name, machine.down});
    plan.resources = problem.resources;
    plan.tasks.reserve(shop.size());
    for (std::size_t task = 0; task < shop.size(); ++task) {
        const Operation& operation = problem.operations[task];
        const Slot& slot = schedule[task];
        PlannedTask planned{
            problem.jobs[operation.job].name, operation.step, {}, slot.start, slot.end};
        planned.skipped = shop.skips(task, slot);
        if (slot.way < operation.modes.size()) {
            planned.mode = slot.way;
            if (const std::optional<std::size_t> machine = operation.modes[slot.way].machine)
                planned.machine = problem.machines[*machine].name;
        }
        plan.tasks.push_back(std::move(planned));
    }
    if (std::any_of(shop.longestSetup.begin(), shop.longestSetup.end(), std::identity())) {
        const auto queues = queuesOf(shop, schedule);
        for (std::size_t machine = 0; machine < queues.size(); ++machine)
            for (std::size_t i = 1; i < queues[machine].size(); ++i)
                plan.tasks[queues[machine][i]].setup =
                    shop.setup(machine, queues[machine][i - 1], queues[machine][i]);
    }
    return plan;
}

} // namespace frond::scheduling::detail
