#include "heuristics/timetable.hpp"

#include <algorithm>
#include <utility>

namespace frond::scheduling::detail {
namespace {

template <class Levels>
auto levelAt(Levels& profile, Value time) {
    return std::partition_point(profile.begin(), profile.end(),
                                [&](const auto& level) { return level.time <= time; }) -
           1;
}

} // namespace

Timetable::Timetable(const Shop& shop)
    : shop_(&shop), schedule_(shop.size()), blockers_(shop.size(), nothing), previous_(blockers_) {
    const std::vector<Job>& jobs = shop.problem.jobs;
    state_.lastOfMachine.assign(shop.problem.machines.size(), nothing);
    if (std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.oneAtATime; }))
        state_.lastOfJob.assign(jobs.size(), nothing);
    state_.profiles.assign(shop.problem.resources.size(), {{0, 0, nothing}});

    std::multimap<Value, std::size_t> started;
    for (std::size_t task = 0; task < shop.size(); ++task)
        if (const std::optional<Slot>& slot = shop.tasks[task].started)
            started.emplace(slot->end, task);
    for (const auto& [end, task] : started) {
        place(task, {shop.tasks[task].started.value_or(Slot{})});
        state_.brokenRules +=
            previous_[task] != nothing && schedule_[previous_[task]].end > shop.now;
    }
    for (std::size_t resource = 0; resource < state_.profiles.size(); ++resource)
        state_.brokenRules += levelAt(state_.profiles[resource], shop.now)->use >
                              shop.problem.resources[resource].capacity;
    past_ = state_;
}

bool Timetable::isPossible(const Way& way) const {
    return std::all_of(way.demands.begin(), way.demands.end(), [&](const Demand& demand) {
        return demand.amount <= shop_->problem.resources[demand.resource].capacity;
    });
}

Timetable::Fit Timetable::probe(std::size_t task, std::size_t way, Value floor) const {
    const Shop::Node& node = shop_->tasks[task];
    const Way& how = node.ways[way];
    Fit fit{{way, std::max(floor, node.release)}};
    const auto waitFor = [&](std::size_t other, Value gap) {
        if (schedule_[other].end + gap > fit.slot.start) {
            fit.slot.start = schedule_[other].end + gap;
            fit.blocker = other;
        }
    };
    for (const auto& [before, delay] : node.before)
        waitFor(before, delay > 0 && !shop_->skips(before, schedule_[before]) ? delay : 0);
    if (how.duration > 0 && !state_.lastOfJob.empty() && state_.lastOfJob[node.job] != nothing)
        waitFor(state_.lastOfJob[node.job], 0);
    if (how.machine != nothing) {
        const Value longest = shop_->longestSetup[how.machine];
        for (std::size_t other = state_.lastOfMachine[how.machine];
             other != nothing && schedule_[other].end + longest > fit.slot.start;
             other = previous_[other])
            waitFor(other, longest > 0 ? shop_->setup(how.machine, other, task) : 0);
    }
    if (!how.demands.empty() || (how.machine != nothing && !shop_->downtime[how.machine].empty()))
        while (isPossible(how) && evade(how, fit)) {
        }
    fit.slot.end = fit.slot.start + how.duration;
    return fit;
}

bool Timetable::evade(const Way& way, Fit& fit) const {
    const Period span{fit.slot.start, fit.slot.start + way.duration};
    if (way.machine != nothing)
        if (const Period* period = shop_->downDuring(way.machine, span))
            fit.slot.start = period->to;
    for (const auto& [resource, amount] : way.demands) {
        const Profile& profile = state_.profiles[resource];
        const Value room = shop_->problem.resources[resource].capacity - amount;
        for (auto level = levelAt(profile, fit.slot.start);
             level != profile.end() && level->time < fit.slot.start + way.duration; ++level) {
            if (level->use > room) {
                fit.slot.start = (level + 1)->time;
                fit.blocker = (level + 1)->ending;
            }
        }
    }
    return fit.slot.start > span.from;
}

void Timetable::place(std::size_t task, const Fit& fit) {
    const Shop::Node& node = shop_->tasks[task];
    const Way& way = node.ways[fit.slot.way];
    schedule_[task] = fit.slot;
    blockers_[task] = fit.blocker;
    previous_[task] =
        way.machine == nothing ? nothing : std::exchange(state_.lastOfMachine[way.machine], task);
    if (!state_.lastOfJob.empty() && way.duration > 0 && shop_->problem.jobs[node.job].oneAtATime)
        state_.lastOfJob[node.job] = task;
    if (way.demands.empty() || fit.slot.end <= shop_->now)
        return;
    if (!isPossible(way))
        ++state_.brokenRules;
    else
        for (const Demand& demand : way.demands)
            hold(task, demand);
}

void Timetable::hold(std::size_t task, const Demand& demand) {
    Profile& profile = state_.profiles[demand.resource];
    const auto splitAt = [&](Value time) {
        const auto level = levelAt(profile, time);
        return level->time == time ? level : profile.insert(level + 1, {time, level->use, nothing});
    };
    splitAt(schedule_[task].end)->ending = task;
    for (auto level = splitAt(schedule_[task].start); level->time < schedule_[task].end; ++level)
        level->use = std::min(level->use + demand.amount, 2 * maxValue);
}

Score Timetable::score() const {
    Score score = scoreOf(*shop_, schedule_);
    score.overrun += state_.brokenRules;
    return score;
}

} // namespace frond::scheduling::detail
