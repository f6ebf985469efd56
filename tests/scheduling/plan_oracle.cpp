#include "plan_oracle.hpp"

#include <algorithm>

namespace frond::oracle {

using namespace scheduling;

namespace {

class Judge {
public:
    Judge(const Problem& problem, Value now) : problem_(problem), now_(now) {}

    /// Whether the task fits with those in `others`.
    [[nodiscard]] bool fits(const Tasks& tasks, std::size_t task,
                            const std::vector<std::size_t>& others) const {
        const PlannedTask& it = tasks[task];
        const Job& job = problem_.jobs[problem_.operations[task].job];
        if (it.start >= now_ && !fitsAlone(it, task))
            return false;
        if (it.end > job.deadline.value_or(it.end) || it.end > problem_.deadline.value_or(it.end))
            return false;
        for (const std::size_t other : others)
            if (!goesBefore(tasks, task, other) && !goesBefore(tasks, other, task))
                return false;
        for (const auto& [before, after, delay] : problem_.precedences)
            if ((before == task || after == task) && tasks[after].start >= now_ &&
                std::count(others.begin(), others.end(), before + after - task) > 0 &&
                tasks[before].end + (tasks[before].skipped ? 0 : delay) > tasks[after].start)
                return false;
        for (std::size_t resource = 0; resource < problem_.resources.size(); ++resource)
            for (Value time = std::max(it.start, now_); time < it.end; ++time) {
                Value use = demand(tasks, task, resource);
                for (const std::size_t other : others)
                    if (tasks[other].start <= time && time < tasks[other].end)
                        use += demand(tasks, other, resource);
                if (use > problem_.resources[resource].capacity)
                    return false;
            }
        return true;
    }

private:
    [[nodiscard]] const Mode& modeOf(const PlannedTask& it, std::size_t task) const {
        return problem_.operations[task].modes.at(it.mode);
    }

    [[nodiscard]] bool fitsAlone(const PlannedTask& it, std::size_t task) const {
        const Operation& operation = problem_.operations[task];
        if (it.start < problem_.jobs[operation.job].release)
            return false;
        if (it.skipped)
            return operation.skipCost && it.start == it.end;
        const Mode& mode = modeOf(it, task);
        if (it.end - it.start != mode.duration ||
            it.machine != (mode.machine ? problem_.machines[*mode.machine].name : ""))
            return false;
        if (mode.machine)
            for (const Period& period : problem_.machines[*mode.machine].down)
                if (std::max(period.from, it.start) < std::min(period.to, it.end))
                    return false;
        return true;
    }

    /// True also if nothing orders the two.
    [[nodiscard]] bool goesBefore(const Tasks& tasks, std::size_t first, std::size_t second) const {
        const PlannedTask& a = tasks[first];
        const PlannedTask& b = tasks[second];
        if (a.start == a.end || b.start == b.end || (a.start < now_ && b.start < now_))
            return true;
        if (const auto machine = modeOf(a, first).machine; machine && a.machine == b.machine)
            return a.end + setup(*machine, first, second) <= b.start;
        return a.job != b.job || !problem_.jobs[problem_.operations[first].job].oneAtATime ||
               a.end <= b.start;
    }

    [[nodiscard]] Value setup(std::size_t machine, std::size_t first, std::size_t second) const {
        const std::string& from = problem_.operations[first].family;
        const std::string& to = problem_.operations[second].family;
        Value time = 0;
        for (const Setup& entry : problem_.machines[machine].setups) {
            if (entry.to == to && entry.from == from && !from.empty())
                return entry.time;
            if (entry.to == to && entry.from.empty() && from != to)
                time = entry.time;
        }
        return time;
    }

    [[nodiscard]] Value demand(const Tasks& tasks, std::size_t task, std::size_t resource) const {
        for (const Demand& entry : modeOf(tasks[task], task).demands)
            if (entry.resource == resource)
                return entry.amount;
        return 0;
    }

    const Problem& problem_;
    Value now_;
};

class PlanLister {
public:
    PlanLister(const Problem& problem, const std::function<void(const Tasks&)>& visit,
               const Tasks& old, Value now)
        : problem_(problem), judge_(problem, now), visit_(visit), old_(old),
          tasks_(problem.operations.size()) {
        for (std::size_t task = 0; task < old.size(); ++task) {
            if (old[task].start >= now)
                continue;
            tasks_[task] = old[task];
            if (!judge_.fits(tasks_, task, placed_))
                return;
            placed_.push_back(task);
        }
        extend(now);
    }

private:
    [[nodiscard]] bool isPlaced(std::size_t task) const {
        return std::count(placed_.begin(), placed_.end(), task) > 0;
    }

    void extend(Value from) {
        if (placed_.size() == tasks_.size())
            visit_(tasks_);
        for (std::size_t task = 0; task < tasks_.size(); ++task) {
            const auto waits = [&](const Precedence& p) {
                return p.after == task && !isPlaced(p.before);
            };
            if (isPlaced(task) ||
                std::any_of(problem_.precedences.begin(), problem_.precedences.end(), waits))
                continue;
            const Operation& operation = problem_.operations[task];
            const std::string& job = problem_.jobs[operation.job].name;
            for (std::size_t index = 0; index < operation.modes.size(); ++index) {
                const Mode& mode = operation.modes[index];
                const std::string machine =
                    mode.machine ? problem_.machines[*mode.machine].name : "";
                place(task, {job, operation.step, machine, 0, mode.duration, 0, index}, from);
            }
            if (operation.skipCost)
                place(task, {.job = job, .step = operation.step, .skipped = true}, from);
        }
    }

    void place(std::size_t task, const PlannedTask& shape, Value from) {
        const auto tryAt = [&](Value start) {
            tasks_[task].start = start;
            tasks_[task].end = start + shape.end;
            if (!judge_.fits(tasks_, task, placed_))
                return false;
            placed_.push_back(task);
            extend(start);
            placed_.pop_back();
            return true;
        };
        constexpr Value longestWait = 20;
        tasks_[task] = shape;
        Value start = from;
        while (start <= from + longestWait && !tryAt(start))
            ++start;
        if (task < old_.size() && shape.machine.empty() && old_[task].start > start)
            tryAt(old_[task].start);
    }

    const Problem& problem_;
    Judge judge_;
    const std::function<void(const Tasks&)>& visit_;
    const Tasks& old_;
    Tasks tasks_;
    std::vector<std::size_t> placed_;
};

Machine randomMachine(Random& random, const std::string& name) {
    Machine machine{name};
    for (int period = 0; period < 2; ++period)
        if (const Value from = random.between(0, 7); random.oneIn(4))
            machine.down.push_back({from, from + random.between(0, 4)});
    if (random.oneIn(3))
        for (const char* from : {"", "red", "blue"})
            for (const char* to : {"", "red", "blue"})
                if (random.oneIn(2))
                    machine.setups.push_back({from, to, random.between(0, 4)});
    return machine;
}

Mode randomMode(Random& random, const Problem& problem) {
    Mode mode{random.below(problem.machines.size()), random.oneIn(10) ? 0 : random.between(1, 4)};
    if (random.oneIn(5))
        mode.machine.reset();
    for (std::size_t resource = 0; resource < problem.resources.size(); ++resource)
        if (!random.oneIn(3))
            mode.demands.push_back({resource, random.between(0, 2)});
    return mode;
}

} // namespace

Problem randomShopProblem(Random& random) {
    const auto maybe = [&](std::size_t oneIn, Value min, Value max) {
        return random.oneIn(oneIn) ? std::optional(random.between(min, max)) : std::nullopt;
    };
    Problem problem{.aim = random.oneIn(2) ? Aim::Makespan : Aim::Lateness,
                    .deadline = maybe(6, 5, 12)};
    for (Value left = random.between(1, 3); left > 0; --left)
        problem.jobs.push_back({"J" + std::to_string(left), maybe(3, 1, 5).value_or(0),
                                random.oneIn(4) ? std::nullopt : maybe(1, 0, 9),
                                random.between(0, 3), maybe(5, 3, 12), random.oneIn(3)});
    for (Value left = random.between(1, 2); left > 0; --left)
        problem.machines.push_back(randomMachine(random, "M" + std::to_string(left)));
    if (random.oneIn(2))
        problem.resources.push_back({"Crew", random.between(1, 3)});
    const auto count = static_cast<std::size_t>(random.oneIn(6) ? 5 : random.between(2, 4));
    for (std::size_t task = 0; task < count; ++task) {
        problem.operations.push_back({random.below(problem.jobs.size()),
                                      std::to_string(task),
                                      {randomMode(random, problem)},
                                      random.pick<std::string>({"", "red", "blue"}),
                                      maybe(6, 0, 5)});
        if (random.oneIn(3))
            problem.operations.back().modes.push_back(randomMode(random, problem));
        for (std::size_t before = 0; before < task; ++before)
            if (random.oneIn(4))
                problem.precedences.push_back({before, task, maybe(2, 1, 3).value_or(0)});
    }
    return problem;
}

bool keepsRules(const Problem& problem, const Tasks& tasks, Value now) {
    const Judge judge(problem, now);
    std::vector<std::size_t> others;
    for (std::size_t task = 0; task < tasks.size(); others.push_back(task++))
        if (!judge.fits(tasks, task, others))
            return false;
    return tasks.size() == problem.operations.size();
}

Value endOf(const Tasks& tasks, const std::string& job) {
    Value end = 0;
    for (const PlannedTask& task : tasks)
        end = task.job == job ? std::max(end, task.end) : end;
    return end;
}

Value objectiveOf(const Problem& problem, const Tasks& tasks) {
    Value total = 0;
    for (const Job& job : problem.jobs) {
        const Value end = endOf(tasks, job.name);
        total = problem.aim == Aim::Makespan
                    ? std::max(total, end)
                    : total + job.weight * std::max<Value>(0, end - job.due.value_or(end));
    }
    for (std::size_t task = 0; task < tasks.size(); ++task)
        total += tasks[task].skipped ? problem.operations[task].skipCost.value_or(0) : 0;
    return total;
}

void forEachPlan(const Problem& problem, const std::function<void(const Tasks&)>& visit,
                 const Tasks& old, Value now) {
    const PlanLister lister(problem, visit, old, now);
}

std::optional<Value> bestObjective(const Problem& problem) {
    std::optional<Value> best;
    forEachPlan(problem, [&](const Tasks& tasks) {
        best = std::min(best.value_or(maxValue), objectiveOf(problem, tasks));
    });
    return best;
}

Problem without(Problem problem, const std::vector<PlanRule>& rules) {
    using Kind = PlanRule::Kind;
    std::vector<std::size_t> orders;
    for (const PlanRule& rule : rules) {
        switch (rule.kind) {
        case Kind::Modes: {
            Operation& operation = problem.operations[rule.index];
            Value least = operation.skipCost ? 0 : maxValue;
            for (const Mode& mode : operation.modes)
                least = std::min(least, mode.duration);
            operation.modes = {{.duration = least}};
            break;
        }
        case Kind::Order:
            orders.push_back(rule.index);
            break;
        case Kind::Release:
            problem.jobs[rule.index].release = 0;
            break;
        case Kind::Due:
            problem.jobs[rule.index].due.reset();
            break;
        case Kind::Deadline:
            problem.jobs[rule.index].deadline.reset();
            break;
        case Kind::OneAtATime:
            problem.jobs[rule.index].oneAtATime = false;
            break;
        case Kind::Exclusive:
            for (Operation& operation : problem.operations)
                for (Mode& mode : operation.modes)
                    if (mode.machine == rule.index)
                        mode.machine.reset();
            break;
        case Kind::Setups:
            problem.machines[rule.index].setups.clear();
            break;
        case Kind::Down:
            std::erase_if(problem.machines[rule.index].down, [&](const Period& period) {
                return rule.period.from <= period.from && period.to <= rule.period.to;
            });
            break;
        case Kind::Capacity:
            problem.resources[rule.index].capacity = 1'000;
            break;
        case Kind::Finish:
            problem.deadline.reset();
        }
    }
    std::sort(orders.rbegin(), orders.rend());
    for (const std::size_t index : orders)
        problem.precedences.erase(problem.precedences.begin() + static_cast<std::ptrdiff_t>(index));
    return problem;
}

} // namespace frond::oracle
