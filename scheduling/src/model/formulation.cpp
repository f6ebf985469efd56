#include "model/formulation.hpp"

#include "problem/words.hpp"

#include <frond/cumulative.hpp>
#include <frond/linear.hpp>
#include <frond/logic.hpp>
#include <frond/no_overlap.hpp>

#include <algorithm>

namespace frond::scheduling::detail {

using RuleKind = PlanRule::Kind;
using std::to_string;

bool fitsInAModel(const Shop& shop) {
    constexpr std::size_t mostPairs = 200'000;
    std::vector<std::size_t> counts(shop.problem.machines.size());
    std::size_t pairs = 0;
    for (const Shop::Node& node : shop.tasks)
        for (const Way& way : node.ways)
            if (way.machine != nothing && shop.longestSetup[way.machine] > 0)
                pairs += counts[way.machine]++;
    return pairs <= mostPairs;
}

Formulation::Formulation(Shop shop, Value shortest)
    : shop_(std::move(shop)), makespan_(model_.intVar(shortest, shop_.horizon, "makespan")) {
    if (!fitsInAModel(shop_))
        throw Error("the machines have too many tasks for a model of their setups");
    const Problem& problem = shop_.problem;
    if (problem.aim == Aim::Makespan)
        objective_ = makespan_;
    std::vector<Uses> onMachine(problem.machines.size());
    std::vector<std::vector<std::pair<Use, Value>>> onResource(problem.resources.size());
    for (std::size_t task = 0; task < shop_.size(); ++task) {
        declare(task);
        const Shop::Node& node = shop_.tasks[task];
        for (std::size_t way = 0; way < node.ways.size(); ++way) {
            if (node.started && node.started->way != way)
                continue;
            if (node.ways[way].machine != nothing)
                onMachine[node.ways[way].machine].push_back({task, way});
            if (!node.started || node.started->end > shop_.now)
                for (const auto& [resource, amount] : node.ways[way].demands)
                    onResource[resource].push_back({{task, way}, amount});
        }
    }
    postPast();
    if (problem.deadline)
        post(RuleKind::Finish, 0, makespan_ <= std::min(*problem.deadline, maxValue),
             finishLabel(*problem.deadline));
    for (std::size_t job = 0; job < problem.jobs.size(); ++job)
        postJob(job);
    for (std::size_t index = 0; index < problem.precedences.size(); ++index)
        postPrecedence(index);
    for (std::size_t machine = 0; machine < onMachine.size(); ++machine)
        postMachine(machine, onMachine[machine]);
    for (std::size_t resource = 0; resource < onResource.size(); ++resource)
        postResource(resource, onResource[resource]);
    model_.minimize(objective_);
}

ConstraintId Formulation::post(RuleKind kind, std::size_t index, const Constraint& constraint,
                               const std::string& label) {
    rules_.push_back({kind, index, {}, model_.post(constraint, label)});
    return rules_.back().id;
}

IntVar Formulation::constant(Value value) {
    const auto [entry, isNew] = constants_.try_emplace(value);
    if (isNew)
        entry->second = model_.intVar(value, value, to_string(value));
    return entry->second;
}

void Formulation::declare(std::size_t task) {
    const Shop::Node& node = shop_.tasks[task];
    const Operation& operation = shop_.problem.operations[task];
    const std::string name = taskName(shop_.problem, task);
    const auto nameWith = [&](std::size_t way) {
        if (node.ways[way].skips)
            return name + " left out";
        if (const std::optional<std::size_t> machine = operation.modes[way].machine)
            return name + " on " + shop_.problem.machines[*machine].name;
        return node.ways.size() == 1 ? name : name + " in mode " + to_string(way + 1);
    };
    Variables& variables = tasks_.emplace_back();
    if (node.started || node.ways.size() == 1) {
        const std::size_t way = node.started ? node.started->way : 0;
        variables.start = model_.intVar(0, shop_.horizon - node.ways[way].duration, nameWith(way));
        if (node.ways[way].skips)
            objective_ += operation.skipCost.value_or(0);
    } else {
        const auto [least, most] =
            std::minmax_element(node.ways.begin(), node.ways.end(),
                                [](const Way& a, const Way& b) { return a.duration < b.duration; });
        variables.start = model_.intVar(0, shop_.horizon - least->duration, name);
        if (least->duration < most->duration)
            variables.length = model_.intVar(least->duration, most->duration, "length of " + name);
        for (std::size_t way = 0; way < node.ways.size(); ++way) {
            const BoolVar used = variables.uses.emplace_back(model_.boolVar(nameWith(way)));
            if (variables.length)
                model_.postPermanent(implies(used, *variables.length == node.ways[way].duration));
        }
        if (operation.skipCost)
            objective_ += *operation.skipCost * variables.uses.back();
        post(RuleKind::Modes, task, sum(variables.uses) == 1,
             name + " takes " + modesInWords(shop_, task));
    }
    model_.postPermanent(end(task) <= makespan_);
}

LinearExpr Formulation::end(std::size_t task) const {
    const Shop::Node& node = shop_.tasks[task];
    if (const std::optional<IntVar>& length = tasks_[task].length)
        return start(task) + *length;
    return start(task) + node.ways[node.started ? node.started->way : 0].duration;
}

Constraint Formulation::uses(std::size_t task, std::size_t way) const {
    if (!tasks_[task].uses.empty())
        return tasks_[task].uses[way];
    const std::optional<Slot>& started = shop_.tasks[task].started;
    return !started || started->way == way ? allOf({}) : anyOf({});
}

Constraint Formulation::given(Use use, const Constraint& constraint) const {
    const std::vector<BoolVar>& flags = tasks_[use.task].uses;
    return flags.empty() ? constraint : implies(flags[use.way], constraint);
}

Constraint Formulation::endsBy(std::size_t job, const LinearExpr& time) const {
    std::vector<Constraint> parts;
    for (const std::size_t task : shop_.tasksOfJob[job])
        parts.push_back(end(task) <= time);
    return allOf(std::move(parts));
}

Constraint Formulation::startsFrom(std::size_t job, const LinearExpr& time) const {
    std::vector<Constraint> parts;
    for (const std::size_t task : shop_.tasksOfJob[job])
        if (!shop_.tasks[task].started)
            parts.push_back(start(task) >= time);
    return allOf(std::move(parts));
}

void Formulation::postPast() {
    if (shop_.now == 0)
        return;
    std::vector<Constraint> rest;
    for (std::size_t task = 0; task < shop_.size(); ++task) {
        if (const std::optional<Slot>& slot = shop_.tasks[task].started)
            model_.post(start(task) == slot->start, start(task).name() + " has started, and runs " +
                                                        periodInWords({slot->start, slot->end}));
        else
            rest.push_back(start(task) >= shop_.now);
    }
    model_.post(allOf(std::move(rest)), "it is now " + to_string(shop_.now));
}

void Formulation::postJob(std::size_t index) {
    const Job& job = shop_.problem.jobs[index];
    const std::string who = "job " + job.name;
    if (job.release > shop_.now)
        post(RuleKind::Release, index, startsFrom(index, job.release),
             who + ": released at " + to_string(job.release));
    if (shop_.problem.aim == Aim::Lateness && job.due && job.weight > 0 &&
        *job.due < shop_.horizon) {
        const IntVar late = model_.intVar(0, shop_.horizon - *job.due, "lateness of " + job.name);
        objective_ += job.weight * late;
        post(RuleKind::Due, index, endsBy(index, late + *job.due),
             who + ": late after " + to_string(*job.due));
    }
    if (job.deadline)
        post(RuleKind::Deadline, index, endsBy(index, *job.deadline),
             who + ": must end by " + to_string(*job.deadline));
    if (!job.oneAtATime)
        return;
    Uses uses;
    for (const std::size_t task : shop_.tasksOfJob[index]) {
        const Shop::Node& node = shop_.tasks[task];
        for (std::size_t way = 0; way < node.ways.size(); ++way)
            if (node.ways[way].duration > 0 && (!node.started || node.started->way == way))
                uses.push_back({task, way});
    }
    if (uses.size() > 1)
        postOneAtATime(RuleKind::OneAtATime, index, who, std::move(uses));
}

void Formulation::postPrecedence(std::size_t index) {
    const auto [before, after, delay] = shop_.problem.precedences[index];
    if (shop_.tasks[after].started)
        return;
    Constraint follows = end(before) + delay <= start(after);
    if (const std::vector<Way>& ways = shop_.tasks[before].ways; delay > 0 && ways.back().skips)
        follows = end(before) <= start(after) && (uses(before, ways.size() - 1) || follows);
    const auto describe = [&](std::size_t task) {
        const std::string name = taskName(shop_.problem, task);
        const std::optional<Slot>& slot = shop_.tasks[task].started;
        return name + " (" +
               (slot ? periodInWords({slot->start, slot->end}) : modesInWords(shop_, task)) + ')';
    };
    post(RuleKind::Order, index, follows,
         describe(after) + " follows " + describe(before) +
             (delay > 0 ? " by at least " + to_string(delay) : ""));
}

ConstraintId Formulation::postOneAtATime(RuleKind kind, std::size_t index, const std::string& who,
                                         Uses uses, const Blocks& blocks) {
    std::erase_if(uses, [&](Use use) {
        const std::optional<Slot>& started = shop_.tasks[use.task].started;
        return started && started->end <= shop_.now;
    });
    const auto isOptional = [&](Use use) { return !tasks_[use.task].uses.empty(); };
    const bool mayDoMore = std::any_of(uses.begin(), uses.end(), isOptional);
    Value load = 0;
    std::vector<IntVar> starts;
    std::vector<Value> durations;
    for (const Use use : uses) {
        starts.push_back(start(use.task));
        durations.push_back(wayOf(use).duration);
        load += isOptional(use) ? 0 : durations.back();
    }
    for (const auto& [block, length] : blocks) {
        starts.push_back(block);
        durations.push_back(length);
    }
    const std::string label = oneAtATimeLabel(who, load, mayDoMore);
    if (!mayDoMore)
        return post(kind, index, noOverlap(starts, durations), label);
    std::vector<Task> tasks;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        tasks.push_back({starts[i], constant(durations[i])});
        if (i < uses.size() && isOptional(uses[i]))
            tasks.back().present = tasks_[uses[i].task].uses[uses[i].way];
    }
    return post(kind, index, noOverlap(std::move(tasks)), label);
}

// A period of downtime is one more task of the machine, so that all reasoning about its load counts
// it. Without its rule, that task may slide out of the way, to before time 0.
void Formulation::postMachine(std::size_t machine, const Uses& uses) {
    const std::string who = "machine " + shop_.problem.machines[machine].name;
    Value free = shop_.now;
    for (const Use use : uses)
        if (const std::optional<Slot>& started = shop_.tasks[use.task].started)
            free = std::max(free, started->end);
    std::vector<Period> periods = shop_.downtime[machine];
    std::erase_if(periods, [&](const Period& period) { return period.to <= free; });
    if (uses.empty() || uses.size() + periods.size() < 2)
        return;
    Blocks blocks;
    for (const Period& period : periods) {
        const Value from = std::max(period.from, free);
        blocks.emplace_back(model_.intVar(from - shop_.horizon, from, "downtime of " + who),
                            period.to - from);
    }

    const ConstraintId exclusive = postOneAtATime(RuleKind::Exclusive, machine, who, uses, blocks);
    if (std::vector<Constraint> setups = setupsAmong(machine, uses); !setups.empty())
        rules_.push_back({RuleKind::Setups,
                          machine,
                          {},
                          model_.postIndirect(allOf(std::move(setups)), {exclusive},
                                              who + ": setups between its tasks")});
    for (std::size_t i = 0; i < periods.size(); ++i)
        rules_.push_back(
            {RuleKind::Down, machine, periods[i],
             model_.postIndirect(blocks[i].first >= std::max(periods[i].from, free), {exclusive},
                                 who + ": down " + periodInWords(periods[i]))});
}

std::vector<Constraint> Formulation::setupsAmong(std::size_t machine, const Uses& uses) const {
    const auto precedes = [&](Use first, Use second) {
        const Value setup = shop_.setup(machine, first.task, second.task);
        return start(first.task) + (wayOf(first).duration + setup) <= start(second.task);
    };
    std::vector<Constraint> pairs;
    for (std::size_t i = 0; i < uses.size() && shop_.longestSetup[machine] > 0; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Use a = uses[i];
            const Use b = uses[j];
            if (a.task == b.task || (shop_.tasks[a.task].started && shop_.tasks[b.task].started) ||
                shop_.setup(machine, a.task, b.task) + shop_.setup(machine, b.task, a.task) == 0)
                continue;
            pairs.push_back(given(a, given(b, precedes(a, b) || precedes(b, a))));
        }
    }
    return pairs;
}

void Formulation::postResource(std::size_t index,
                               const std::vector<std::pair<Use, Value>>& demands) {
    if (demands.empty())
        return;
    const Resource& resource = shop_.problem.resources[index];
    const bool varies = std::any_of(demands.begin(), demands.end(), [&](const auto& demand) {
        return !tasks_[demand.first.task].uses.empty();
    });
    std::vector<IntVar> starts;
    std::vector<Value> durations;
    std::vector<Value> amounts;
    std::vector<IntVar> lengths;
    std::vector<IntVar> taken;
    for (const auto& [use, amount] : demands) {
        starts.push_back(start(use.task));
        durations.push_back(wayOf(use).duration);
        amounts.push_back(amount);
        if (!varies)
            continue;
        lengths.push_back(constant(wayOf(use).duration));
        if (const std::vector<BoolVar>& flags = tasks_[use.task].uses; flags.empty()) {
            taken.push_back(constant(amount));
        } else {
            taken.push_back(
                model_.intVar({0, amount}, resource.name + " for " + flags[use.way].name()));
            model_.postPermanent(iff(flags[use.way], taken.back() >= 1));
        }
    }
    post(RuleKind::Capacity, index,
         varies ? cumulative(starts, lengths, taken, constant(resource.capacity))
                : cumulative(starts, durations, amounts, resource.capacity),
         "resource " + resource.name + ": at most " + to_string(resource.capacity) + " at a time");
}

Schedule Formulation::schedule(const Result& solution) const {
    Schedule schedule;
    schedule.reserve(shop_.size());
    for (std::size_t task = 0; task < shop_.size(); ++task) {
        const std::vector<BoolVar>& flags = tasks_[task].uses;
        const std::optional<Slot>& started = shop_.tasks[task].started;
        std::size_t way = started ? started->way : flags.empty() ? 0 : nothing;
        for (std::size_t i = 0; i < flags.size() && way == nothing; ++i)
            if (solution.value(flags[i]) == 1)
                way = i;
        schedule.push_back({way, solution.value(start(task)), solution.value(end(task))});
    }
    return schedule;
}

std::vector<Assignment> Formulation::hint(const Schedule& schedule) const {
    std::vector<Assignment> hint;
    for (std::size_t task = 0; task < shop_.size(); ++task)
        if (!tasks_[task].uses.empty())
            hint.push_back({tasks_[task].uses[schedule[task].way], 1});
    for (std::size_t task = 0; task < shop_.size(); ++task)
        hint.push_back({start(task), schedule[task].start});
    hint.push_back({makespan_, scoreOf(shop_, schedule).makespan});
    return hint;
}

} // namespace frond::scheduling::detail
