#include "repair/changes.hpp"

#include "heuristics/sequence.hpp"
#include "heuristics/timetable.hpp"
#include "problem/words.hpp"

#include <algorithm>

namespace frond::scheduling::detail {
namespace {

/// How late a task of the job may end at no cost.
Value latestEnd(const Shop& shop, const Schedule& schedule, std::size_t index, Value makespan) {
    const Job& job = shop.problem.jobs[index];
    const Value promised = std::min(job.due.value_or(makespan), job.deadline.value_or(makespan));
    return std::max(endOfJob(shop, schedule, index), std::min(promised, makespan));
}

class Reasons {
public:
    Reasons(const Previous& previous, const Schedule& schedule)
        : previous_(previous), shop_(previous.shop), schedule_(schedule),
          moved_(previous.movedIn(schedule)), holdUps_(shop_, schedule), sequence_(shop_, schedule),
          timetable_(shop_), objective_(scoreOf(shop_, schedule).objective) {}

    [[nodiscard]] bool isMoved(std::size_t task) const { return moved_[task]; }

    [[nodiscard]] std::string forShift(std::size_t task) const {
        const Slot& old = previous_.slots[task];
        if (schedule_[task].start == old.start)
            return "its time has changed";
        const std::string cause = holdUps_.of(task);
        return schedule_[task].start > old.start ? cause : "can start sooner";
    }

    std::string forMove(std::size_t task, const PlannedTask& before) {
        const Slot& old = previous_.slots[task];
        if (old.way == nothing)
            return before.skipped ? "it is no longer optional" : "its mode is no longer offered";
        const std::size_t machine = shop_.machineOf(task, old);
        if (machine == nothing && old.way == schedule_[task].way)
            return forShift(task);
        std::string text = newPlace(task);
        const auto add = [&](const std::string& part) {
            text += (text.empty() || part.empty() ? "" : "; ") + part;
        };
        if (machine != nothing)
            if (const Period* period = shop_.downDuring(machine, {old.start, old.end}))
                add(before.machine + " is down " + periodInWords(*period));
        add(ifItHadStayed(task));
        return text.empty() ? "makes room for others" : text;
    }

private:
    /// Of the tasks that stay on a machine, the one furthest away that `task` has passed.
    [[nodiscard]] std::size_t passed(std::size_t task) const {
        const std::size_t machine = sequence_.machine(task);
        std::size_t found = nothing;
        for (const std::size_t other : sequence_.order()) {
            if (machine == nothing || sequence_.machine(other) != machine || moved_[other] ||
                previous_.entries[other] == nothing)
                continue;
            const bool isBefore = sequence_.position(other) < sequence_.position(task);
            if (isBefore != previous_.wasBefore(other, task) && (found == nothing || !isBefore))
                found = other;
        }
        return found;
    }

    [[nodiscard]] std::string newPlace(std::size_t task) const {
        const std::size_t other =
            schedule_[task].way == previous_.slots[task].way ? passed(task) : nothing;
        if (other == nothing)
            return {};
        return (previous_.wasBefore(other, task) ? "now before " : "now after ") +
               taskName(shop_.problem, other);
    }

    /// Puts it back, with all else as it is in the new plan, and says what that would cost.
    std::string ifItHadStayed(std::size_t task) {
        constexpr std::size_t mostWork = 20'000'000;
        if ((work_ += shop_.size()) > mostWork)
            return {};
        sequence_.setWay(task, previous_.slots[task].way);
        const std::size_t other = passed(task);
        const bool fits = other == nothing || sequence_.pass(task, other);
        timetable_.clear();
        for (const std::size_t next : sequence_.order())
            timetable_.place(next, timetable_.probe(next, sequence_.way(next)));
        sequence_.undo();
        const Score score = timetable_.score();
        if (!fits)
            return "the other moves leave no way back";
        if (score.overrun > 0)
            return "left as it was, a deadline or a capacity would be exceeded";
        if (score.objective <= objective_)
            return {};
        return "left as it was, " + objectiveInWords(shop_) + " would be " +
               std::to_string(score.objective);
    }

    const Previous& previous_;
    const Shop& shop_;
    const Schedule& schedule_;
    std::vector<bool> moved_;
    HoldUps holdUps_;
    Sequence sequence_;
    Timetable timetable_;
    Value objective_;
    std::size_t work_ = 0;
};

} // namespace

void restoreStarts(const Previous& previous, Schedule& schedule) {
    const Shop& shop = previous.shop;
    const Value makespan = scoreOf(shop, schedule).makespan;
    std::vector<Value> jobEnds;
    for (std::size_t job = 0; job < shop.problem.jobs.size(); ++job)
        jobEnds.push_back(latestEnd(shop, schedule, job, makespan));
    std::vector<std::vector<std::size_t>> later(shop.problem.machines.size());

    const std::vector<std::size_t> order = inOrderOfTime(shop, schedule);
    for (auto next = order.rbegin(); next != order.rend(); ++next) {
        const std::size_t task = *next;
        const Shop::Node& node = shop.tasks[task];
        Slot& slot = schedule[task];
        const Way& way = node.ways[slot.way];
        const Value start = previous.slots[task].start;
        Value limit = jobEnds[node.job];
        for (const Link& link : node.after)
            limit = std::min(limit, schedule[link.task].start - (way.skips ? 0 : link.delay));
        if (way.machine != nothing) {
            std::vector<std::size_t>& queue = later[way.machine];
            for (auto other = queue.rbegin();
                 other != queue.rend() &&
                 schedule[*other].start - shop.longestSetup[way.machine] < limit;
                 ++other)
                limit =
                    std::min(limit, schedule[*other].start - shop.setup(way.machine, task, *other));
            queue.push_back(task);
        }
        const Period span{start, start + way.duration};
        if (start <= slot.start || span.to > limit || !way.demands.empty() ||
            (way.machine != nothing && shop.downDuring(way.machine, span) != nullptr))
            continue;
        if (shop.problem.jobs[node.job].oneAtATime) {
            const std::vector<std::size_t>& others = shop.tasksOfJob[node.job];
            if (std::any_of(others.begin(), others.end(), [&](std::size_t other) {
                    return other != task && schedule[other].start < span.to &&
                           span.from < schedule[other].end;
                }))
                continue;
        }
        slot = {slot.way, span.from, span.to};
    }
}

std::vector<PlanChange> changesBetween(const Plan& before, const Plan& after,
                                       const Previous& previous, const Schedule& schedule) {
    using Kind = PlanChange::Kind;
    Reasons reasons(previous, schedule);
    std::vector<PlanChange> changes;
    std::vector<bool> remains(before.tasks.size());
    for (std::size_t task = 0; task < after.tasks.size(); ++task) {
        const PlannedTask& now = after.tasks[task];
        if (previous.entries[task] == nothing) {
            changes.push_back({Kind::Added, {}, now, "it is new"});
            continue;
        }
        remains[previous.entries[task]] = true;
        const PlannedTask& old = before.tasks[previous.entries[task]];
        const auto pause = previous.paused.find(task);
        if (reasons.isMoved(task))
            changes.push_back({Kind::Moved, old, now, reasons.forMove(task, old)});
        else if (now.skipped || (old.start == now.start && old.end == now.end))
            continue;
        else if (pause != previous.paused.end())
            changes.push_back(
                {Kind::Paused, old, now, now.machine + " is down " + periodInWords(pause->second)});
        else
            changes.push_back({Kind::Shifted, old, now, reasons.forShift(task)});
    }
    for (std::size_t entry = 0; entry < remains.size(); ++entry)
        if (!remains[entry])
            changes.push_back({Kind::Removed, before.tasks[entry], {}, "it is no longer wanted"});

    const auto timeOf = [](const PlanChange& change) {
        return change.after ? change.after->start : change.before ? change.before->start : 0;
    };
    std::stable_sort(changes.begin(), changes.end(), [&](const PlanChange& a, const PlanChange& b) {
        return timeOf(a) < timeOf(b);
    });
    return changes;
}

} // namespace frond::scheduling::detail
