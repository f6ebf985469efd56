#include "works.hpp"

#include <doctest/doctest.h>

#include <algorithm>

namespace frond::test {

bool Works::allowsLast(const Slots& slots) const {
    const auto wayOf = [&](std::size_t i) { return steps[i].ways.at(slots[i].way); };
    const auto endOf = [&](std::size_t i) { return slots[i].start + wayOf(i).length; };
    const std::size_t last = slots.size() - 1;
    const Step& step = steps[last];
    const Value start = slots[last].start;
    if (start < step.release || endOf(last) > std::min(horizon, step.deadline.value_or(horizon)))
        return false;
    if (step.follows && (start < endOf(last - 1) + step.delay ||
                         start > endOf(last - 1) + step.longestWait.value_or(horizon)))
        return false;
    if (down && wayOf(last).machine == 0 && start < down->max && endOf(last) > down->min)
        return false;
    for (std::size_t i = 0; i <= last; ++i) {
        const Value gap = steps[i].family == step.family ? 0 : setup;
        if (i < last && wayOf(i).machine == wayOf(last).machine && endOf(i) + gap > start &&
            endOf(last) + gap > slots[i].start)
            return false;
        if (crew == 0 || slots[i].start < start || slots[i].start >= endOf(last))
            continue;
        Value busy = 0;
        for (std::size_t j = 0; j <= last; ++j)
            if (slots[j].start <= slots[i].start && slots[i].start < endOf(j))
                busy += steps[j].crew;
        if (busy > crew)
            return false;
    }
    return true;
}

bool Works::allows(const Slots& slots) const {
    Slots first;
    return std::all_of(slots.begin(), slots.end(), [&](Slot slot) {
        first.push_back(slot);
        return allowsLast(first);
    });
}

Value Works::cost(const Slots& slots) const {
    Value total = 0;
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const Value end = slots[i].start + steps[i].ways[slots[i].way].length;
        total =
            countsLateness ? total + std::max<Value>(end - steps[i].due, 0) : std::max(total, end);
    }
    return total;
}

std::optional<Value> Works::optimum() const {
    std::optional<Value> best;
    Slots slots;
    const std::function<void()> extend = [&] {
        if (slots.size() == steps.size()) {
            best = cost(slots);
            return;
        }
        for (std::size_t way = 0; way < steps[slots.size()].ways.size(); ++way) {
            for (slots.push_back({way, 0});
                 slots.back().start < horizon && (!best || cost(slots) < *best);
                 ++slots.back().start)
                if (allowsLast(slots))
                    extend();
            slots.pop_back();
        }
    };
    extend();
    return best;
}

Works randomWorks(Random& random, std::size_t jobs, std::size_t stepsOfJob, std::size_t machines,
                  std::size_t ways, Value longest) {
    Works works{.steps = {}, .machines = machines};
    for (std::size_t i = 0; i < jobs * stepsOfJob; ++i) {
        Works::Step step{.ways = {}, .follows = i % stepsOfJob > 0};
        const std::size_t first = random.below(machines);
        for (std::size_t count = 1 + random.below(ways); count-- > 0;)
            step.ways.push_back({(first + count) % machines, random.between(1, longest)});
        works.horizon += std::ranges::max(step.ways, {}, &Works::Way::length).length;
        works.steps.push_back(step);
    }
    return works;
}

void complicate(Works& works, Random& random) {
    const Value span = works.horizon;
    works.crew = random.oneIn(3) ? 3 : 0;
    works.setup = random.oneIn(4) ? 1 : 0;
    works.countsLateness = random.oneIn(4);
    if (const Value from = random.between(0, span / 3); random.oneIn(3))
        works.down = Interval{from, from + 2};
    for (Works::Step& step : works.steps) {
        step.delay = random.oneIn(5) ? random.between(-2, 2) : 0;
        step.release = random.oneIn(5) ? random.between(1, 3) : 0;
        step.crew = random.between(0, 2);
        step.family = random.below(2);
        step.due = random.between(1, span / 2);
        if (random.oneIn(10))
            step.deadline = random.between(span / 2, span);
        if (random.oneIn(12))
            step.longestWait = random.between(2, 4);
    }
}

WorksModel::WorksModel(const Works& works, Style style)
    : works_(&works), onMachine_(works.machines) {
    const IntVar makespan = model.intVar(0, works.horizon);
    LinearExpr lateness;
    LinearExpr previous;
    for (const Works::Step& step : works.steps) {
        const IntVar start = starts.emplace_back(model.intVar(step.release, works.horizon + 3));
        const LinearExpr end = postWays(step, style);
        if (step.follows)
            model.post(previous + step.delay <= start);
        if (step.follows && step.longestWait)
            model.post(start <= previous + *step.longestWait);
        if (step.deadline)
            model.post(end <= *step.deadline);
        model.post(end <= makespan);
        if (works.countsLateness) {
            const IntVar late = model.intVar(0, works.horizon);
            model.post(end - step.due <= late);
            lateness += late;
        }
        previous = end;
    }
    if (const std::optional<Interval> down = works.down)
        onMachine_[0].push_back({model.intVar(down->min, down->min),
                                 model.intVar(down->max - down->min, down->max - down->min)});
    for (const std::vector<Task>& tasks : onMachine_)
        machines.push_back(model.post(noOverlap(tasks)));
    if (works.setup > 0)
        postSetups();
    if (works.crew > 0)
        postCrew();
    model.minimize(works.countsLateness ? lateness : LinearExpr(makespan));
}

LinearExpr WorksModel::postWays(const Works::Step& step, Style style) {
    const IntVar start = starts.back();
    const auto [least, most] = std::ranges::minmax(step.ways, {}, &Works::Way::length);
    const IntVar length = lengths_.emplace_back(model.intVar(least.length, most.length));
    std::vector<BoolVar>& choices = choices_.emplace_back();
    for (const auto& [machine, time] : step.ways) {
        Task task{start, style == Style::SharedLength ? length : model.intVar(time, time)};
        if (step.ways.size() > 1) {
            const BoolVar chosen = choices.emplace_back(task.present.emplace(model.boolVar()));
            model.post(implies(chosen, length == time));
            if (style == Style::OwnStarts) {
                task.start = model.intVar(0, works_->horizon);
                model.post(implies(chosen, task.start == start));
            }
        }
        onMachine_[machine].push_back(task);
    }
    if (!choices.empty())
        model.post(sum(choices) == 1);
    if (style != Style::EndVariables)
        return start + length;
    const IntVar end = model.intVar(0, works_->horizon);
    model.post(end == start + length);
    return end;
}

void WorksModel::postSetups() {
    const std::vector<Works::Step>& steps = works_->steps;
    const auto takes = [&](std::size_t step, std::size_t way) {
        return choices_[step].empty() ? allOf({}) : Constraint(choices_[step][way]);
    };
    for (std::size_t a = 0; a < steps.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            for (std::size_t i = 0; i < steps[a].ways.size(); ++i)
                for (std::size_t j = 0; j < steps[b].ways.size(); ++j)
                    if (steps[a].family != steps[b].family &&
                        steps[a].ways[i].machine == steps[b].ways[j].machine)
                        model.post(implies(
                            takes(a, i) && takes(b, j),
                            starts[a] + steps[a].ways[i].length + works_->setup <= starts[b] ||
                                starts[b] + steps[b].ways[j].length + works_->setup <= starts[a]));
}

void WorksModel::postCrew() {
    Variables demands;
    for (const Works::Step& step : works_->steps)
        demands.push_back(model.intVar(step.crew, step.crew));
    model.post(cumulative(starts, lengths_, demands, model.intVar(works_->crew, works_->crew)));
}

Result WorksModel::solve(const SolveOptions& options) {
    Result result = frond::solve(model, options);
    if (!result.hasSolution())
        return result;
    Works::Slots slots;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const auto way =
            std::ranges::find(choices_[i], 1, [&](BoolVar chosen) { return result.value(chosen); });
        slots.push_back(
            {static_cast<std::size_t>(way - choices_[i].begin()), result.value(starts[i])});
    }
    REQUIRE(works_->allows(slots));
    REQUIRE(works_->cost(slots) <= result.objective().value());
    return result;
}

} // namespace frond::test
