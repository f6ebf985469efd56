#include "problem/checks.hpp"

#include "problem/shop.hpp"
#include "quote.hpp"

#include <algorithm>
#include <set>

namespace frond::scheduling::detail {
namespace {

void requireAmount(std::optional<Value> amount, const char* what) {
    if (amount && (*amount < 0 || *amount > maxTime))
        throw Error(std::string(what) + " must lie within 0..10^18, and " +
                    std::to_string(*amount) + " does not");
}

void requireIndex(std::size_t index, std::size_t count, const char* what) {
    if (index >= count)
        throw Error("there is no " + std::string(what) + " with the index " +
                    std::to_string(index));
}

template <class Parts>
std::set<std::string_view> uniqueNames(const Parts& parts, const std::string& what) {
    std::set<std::string_view> names;
    for (const auto& part : parts) {
        if (part.name.empty())
            throw Error("each " + what + " needs a name");
        if (!names.insert(part.name).second)
            throw Error("two " + what + "s are named " + quote(part.name));
    }
    return names;
}

class Steps {
public:
    void add(std::string_view job, std::string_view step) {
        if (!seen_.emplace(job, step).second)
            throw Error("the job " + quote(job) + " has the step " + quote(step) + " twice");
    }

private:
    std::set<std::pair<std::string_view, std::string_view>> seen_;
};

void requirePeriods(const std::vector<Period>& periods) {
    for (const Period& period : periods) {
        requireAmount(period.from, "the start of a period");
        requireAmount(period.to, "the end of a period");
        if (period.to < period.from)
            throw Error("a period cannot end before it starts");
    }
}

void requireMachine(const Machine& machine) {
    requirePeriods(machine.down);
    std::set<std::pair<std::string_view, std::string_view>> changes;
    for (const Setup& setup : machine.setups) {
        requireAmount(setup.time, "a setup time");
        if (!changes.emplace(setup.from, setup.to).second)
            throw Error(quote(machine.name) + " has two setup times from " + quote(setup.from) +
                        " to " + quote(setup.to));
    }
}

void requireMode(const Mode& mode, const Problem& problem) {
    if (mode.machine)
        requireIndex(*mode.machine, problem.machines.size(), "machine");
    requireAmount(mode.duration, "a duration");
    std::set<std::size_t> used;
    for (const Demand& demand : mode.demands) {
        requireIndex(demand.resource, problem.resources.size(), "resource");
        requireAmount(demand.amount, "a demand");
        if (!used.insert(demand.resource).second)
            throw Error("a mode has two demands for " +
                        quote(problem.resources[demand.resource].name));
    }
}

void requireOperations(const Problem& problem) {
    Steps steps;
    std::size_t modes = 0;
    for (const Operation& operation : problem.operations) {
        requireIndex(operation.job, problem.jobs.size(), "job");
        steps.add(problem.jobs[operation.job].name, operation.step);
        requireAmount(operation.skipCost, "the cost of skipping");
        if (operation.modes.empty())
            throw Error("each operation needs a mode");
        for (const Mode& mode : operation.modes)
            requireMode(mode, problem);
        modes += operation.modes.size();
    }
    if (problem.operations.size() > maxOperations || modes > maxModes)
        throw Error("a problem may have " + std::to_string(maxOperations) + " operations and " +
                    std::to_string(maxModes) + " modes at most");
}

} // namespace

void requireValid(const Problem& problem) {
    uniqueNames(problem.jobs, "job");
    uniqueNames(problem.machines, "machine");
    uniqueNames(problem.resources, "resource");
    requireAmount(problem.deadline, "a deadline");
    for (const Job& job : problem.jobs) {
        requireAmount(job.release, "a release date");
        requireAmount(job.due, "a due date");
        requireAmount(job.weight, "a weight");
        requireAmount(job.deadline, "a deadline");
    }
    for (const Machine& machine : problem.machines)
        requireMachine(machine);
    for (const Resource& resource : problem.resources)
        requireAmount(resource.capacity, "a capacity");
    requireOperations(problem);
    for (const Precedence& precedence : problem.precedences) {
        requireIndex(precedence.before, problem.operations.size(), "operation");
        requireIndex(precedence.after, problem.operations.size(), "operation");
        requireAmount(precedence.delay, "a delay");
    }
    if (const auto index = precedenceOnCycle(problem))
        throw Error(printable(taskName(problem, problem.precedences[*index].after)) +
                    " would have to follow itself: the precedences form a cycle");
    horizonOf(problem, 0);
}

void requireValid(const Plan& plan) {
    requireDrawable(plan);
    Steps steps;
    for (const PlannedTask& task : plan.tasks)
        steps.add(task.job, task.step);
}

void requireDrawable(const Plan& plan) {
    const auto jobs = uniqueNames(plan.jobs, "job");
    const auto machines = uniqueNames(plan.machines, "machine");
    uniqueNames(plan.resources, "resource");
    requireAmount(plan.makespan, "a makespan");
    requireAmount(plan.now, "the time of a repair");
    for (const PlannedJob& job : plan.jobs) {
        requireAmount(job.end, "the end of a job");
        requireAmount(job.due, "a due date");
    }
    for (const PlannedMachine& machine : plan.machines)
        requirePeriods(machine.down);
    for (const PlannedTask& task : plan.tasks) {
        requireAmount(task.setup, "a setup time");
        if (!jobs.contains(task.job))
            throw Error("the plan does not list the job " + quote(task.job));
        if (!task.machine.empty() && !machines.contains(task.machine))
            throw Error("the plan does not list the machine " + quote(task.machine));
        if (task.start < 0 || task.end < task.start || task.end > plan.makespan)
            throw Error(printable(nameOf(task)) + " does not lie between 0 and the makespan");
    }
}

// Takes away operations that wait for nothing (Kahn 1962). Each that is left waits for another, so
// going backwards from any of them leads into a cycle.
std::optional<std::size_t> precedenceOnCycle(const Problem& problem) {
    const std::size_t count = problem.operations.size();
    std::vector<std::vector<std::size_t>> next(count);
    std::vector<std::size_t> waiting(count);
    for (const Precedence& precedence : problem.precedences) {
        next[precedence.before].push_back(precedence.after);
        ++waiting[precedence.after];
    }
    std::vector<std::size_t> free;
    for (std::size_t operation = 0; operation < count; ++operation)
        if (waiting[operation] == 0)
            free.push_back(operation);
    for (std::size_t i = 0; i < free.size(); ++i)
        for (const std::size_t operation : next[free[i]])
            if (--waiting[operation] == 0)
                free.push_back(operation);

    std::optional<std::size_t> found;
    std::vector<std::size_t> into(count);
    for (std::size_t index = 0; index < problem.precedences.size(); ++index)
        if (waiting[problem.precedences[index].before] > 0)
            found = into[problem.precedences[index].after] = index;
    for (std::size_t steps = 0; found && steps < count; ++steps)
        found = into[problem.precedences[*found].before];
    return found;
}

// Once all is released and every machine is up, the tasks fit one after another.
Value horizonOf(const Problem& problem, Value latest) {
    std::vector<Value> setups;
    for (const Machine& machine : problem.machines) {
        for (const Period& period : machine.down)
            latest = std::max(latest, period.to);
        setups.push_back(0);
        for (const Setup& setup : machine.setups)
            setups.back() = std::max(setups.back(), setup.time);
    }
    for (const Job& job : problem.jobs)
        latest = std::max(latest, job.release);

    const auto add = [](Value& sum, Value amount, Value times = 1) {
        if (amount > 0 && times > (maxTime - sum) / amount)
            throw Error("the times, or the costs, could add up to more than 10^18; use a larger "
                        "unit");
        sum += amount * times;
    };
    Value horizon = 0;
    Value objective = 0;
    add(horizon, latest);
    for (const Operation& operation : problem.operations) {
        Value longest = 0;
        for (const Mode& mode : operation.modes)
            longest = std::max(longest, mode.duration + (mode.machine ? setups[*mode.machine] : 0));
        add(horizon, longest);
        add(objective, operation.skipCost.value_or(0));
    }
    for (const Precedence& precedence : problem.precedences)
        add(horizon, precedence.delay);
    if (problem.aim == Aim::Makespan)
        add(objective, horizon);
    else
        for (const Job& job : problem.jobs)
            add(objective, horizon, job.due ? job.weight : 0);
    return horizon;
}

} // namespace frond::scheduling::detail
