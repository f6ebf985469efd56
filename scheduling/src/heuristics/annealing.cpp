#include "heuristics/annealing.hpp"

#include <algorithm>
#include <cmath>

namespace frond::scheduling::detail {

Annealer::Annealer(const Shop& shop, const Previous* previous, Front& front, std::uint64_t seed)
    : shop_(shop), previous_(previous), front_(front), random_(seed),
      sequence_(shop, Schedule(shop.size(), {0})), current_(shop), trial_(current_),
      jobTails_(shop.size()), tails_(shop.size()) {
    double work = 1;
    for (const std::size_t task : sequence_.order()) {
        const Shop::Node& node = shop.tasks[task];
        const Value weight =
            shop.problem.aim == Aim::Lateness ? shop.problem.jobs[node.job].weight : 1;
        work += static_cast<double>(node.ways[0].duration) * static_cast<double>(weight);
    }
    unit_ = work / static_cast<double>(std::max<std::size_t>(size(), 1));
}

double Annealer::costOf(const Score& score) const {
    constexpr double perOverrun = 10;
    return static_cast<double>(std::max(score.objective, round_.enough)) +
           (score.overrun > 0 ? unit_ + perOverrun * static_cast<double>(score.overrun) : 0);
}

double Annealer::pullOf(const Distance& distance) const {
    return round_.pull * unit_ * static_cast<double>(distance.moved + distance.swaps) / 2;
}

Schedule Annealer::run(const Schedule& from, const Round& round, const Limits& limits) {
    const auto measure = [&] {
        return previous_ != nullptr ? previous_->distance(sequence_.order(), trial_.schedule())
                                    : Distance{};
    };
    round_ = round;
    sequence_ = Sequence(shop_, from);
    decode(0, HUGE_VAL);
    adopt(trial_.score(), measure());
    double energy = costOf(score_) + pullOf(distance_);
    double least = energy;
    Schedule best = current_.schedule();

    double heat = round.firstHeat * unit_;
    const double cooling =
        std::pow(round.lastHeat / round.firstHeat, 1 / static_cast<double>(round.moves));
    const std::size_t betweenPolls = 1 + 20'000 / (1 + size());
    for (std::size_t move = 0; move < round.moves && size() > 0; ++move, heat *= cooling) {
        if (move % betweenPolls == 0 && limits.reached())
            break;
        // Drawing the threshold first lets most moves be refused before they are worked out.
        const double threshold = energy - heat * std::log(1 - random_.fraction());
        const Distance nearest{distance_.moved - std::min<std::size_t>(distance_.moved, 1),
                               distance_.swaps - std::min<std::size_t>(distance_.swaps, 3)};
        const double ceiling = threshold - pullOf(nearest);
        if (propose() && decode(sequence_.changedFrom(), ceiling)) {
            if (const Score score = trial_.score(); costOf(score) <= ceiling) {
                const Distance distance = measure();
                if (const double trial = costOf(score) + pullOf(distance); trial <= threshold) {
                    adopt(score, distance);
                    energy = trial;
                }
            }
        }
        sequence_.undo();
        if (energy < least) {
            least = energy;
            best = current_.schedule();
        }
    }
    return best;
}

bool Annealer::decode(std::size_t from, double ceiling) {
    const std::vector<std::size_t>& order = sequence_.order();
    const bool minimisesMakespan = shop_.problem.aim == Aim::Makespan;
    trial_.clear();
    for (std::size_t at = 0; at < from; ++at)
        trial_.place(order[at], current_.fitOf(order[at]));
    for (std::size_t at = from; at < order.size(); ++at) {
        const std::size_t task = order[at];
        const std::size_t way = sequence_.way(task);
        // Only its time says where a task without a machine was.
        const bool isHeld = previous_ != nullptr && sequence_.machine(task) == nothing &&
                            round_.enough > 0 && way == previous_->slots[task].way &&
                            current_.schedule()[task].start == previous_->slots[task].start;
        const Timetable::Fit fit =
            trial_.probe(task, way, isHeld ? previous_->slots[task].start : 0);
        const Value tail = at < sequence_.changedTo() ? jobTails_[task] : tails_[task];
        if (minimisesMakespan && static_cast<double>(fit.slot.end + tail) > ceiling)
            return false;
        trial_.place(task, fit);
    }
    return true;
}

void Annealer::adopt(const Score& score, const Distance& distance) {
    std::swap(current_, trial_);
    sequence_.keep();
    score_ = score;
    distance_ = distance;
    front_.offer(score, distance, current_.schedule());
    findCriticalPath();
    if (shop_.problem.aim == Aim::Makespan)
        findTails();
}

void Annealer::findCriticalPath() {
    const Schedule& schedule = current_.schedule();
    const bool endCounts = shop_.problem.aim == Aim::Makespan ||
                           score_.makespan > shop_.problem.deadline.value_or(maxValue);
    std::size_t last = nothing;
    std::size_t candidates = 0;
    for (const std::size_t task : sequence_.order()) {
        const Shop::Node& node = shop_.tasks[task];
        if (!node.after.empty() && shop_.tasks[node.after[0].task].job == node.job)
            continue;
        const Job& job = shop_.problem.jobs[node.job];
        const Value end = schedule[task].end;
        const bool counts =
            (endCounts && end == score_.makespan) || end > job.deadline.value_or(maxValue) ||
            (shop_.problem.aim == Aim::Lateness && end > job.due.value_or(maxValue));
        if (counts && random_.below(++candidates) == 0)
            last = task;
    }
    path_.clear();
    for (; last != nothing && !shop_.tasks[last].started; last = current_.fitOf(last).blocker)
        path_.push_back(last);
}

void Annealer::findTails() {
    const Schedule& schedule = current_.schedule();
    const auto work = [&](std::size_t task) {
        return schedule[task].end - schedule[task].start + tails_[task];
    };
    machineTails_.assign(shop_.problem.machines.size(), 0);
    for (std::size_t at = size(); at-- > 0;) {
        const std::size_t task = sequence_.order()[at];
        Value tail = 0;
        for (const Link& link : shop_.tasks[task].after)
            tail = std::max(tail, work(link.task));
        tails_[task] = jobTails_[task] = tail;
        if (const std::size_t machine = sequence_.machine(task); machine != nothing) {
            tails_[task] = std::max(tail, machineTails_[machine]);
            machineTails_[machine] = work(task);
        }
    }
}

bool Annealer::propose() {
    const auto anyOf = [&](const std::vector<std::size_t>& tasks) {
        return tasks[random_.below(tasks.size())];
    };
    const bool isContent =
        path_.empty() || (score_.overrun == 0 && score_.objective <= round_.enough);
    const std::uint64_t die = random_.below(16);
    if (distance_.moved > 0 && die < (isContent ? 10 : 4))
        return stepBack();
    const std::size_t task = anyOf(path_.empty() || die == 15 ? sequence_.order() : path_);
    if (shop_.tasks[task].ways.size() > 1 && random_.below(2) == 0)
        return changeWay(task);
    if (path_.empty() || die >= 14)
        return leap(task, random_.below(2) == 0 ? 1 : -1, 1);
    return moveInBlock();
}

bool Annealer::changeWay(std::size_t task) {
    const std::size_t ways = shop_.tasks[task].ways.size();
    sequence_.setWay(task, (sequence_.way(task) + 1 + random_.below(ways - 1)) % ways);
    if (random_.below(2) == 0)
        leap(task, random_.below(2) == 0 ? 1 : -1, 1);
    return true;
}

bool Annealer::leap(std::size_t task, int step, std::size_t count) {
    std::size_t other = task;
    for (; count > 0 && other != nothing; --count)
        other = sequence_.neighbour(other, step);
    return other != nothing && sequence_.pass(task, other);
}

// A block is a run of the path that no precedence holds together. Only a task that passes one of
// its ends can shorten the path (Grabowski, Nowicki and Zdrzalka 1986).
bool Annealer::moveInBlock() {
    const auto isLoose = [&](std::size_t at) {
        if (at + 1 >= path_.size())
            return false;
        const std::vector<Link>& links = shop_.tasks[path_[at]].before;
        const std::size_t machine = sequence_.machine(path_[at]);
        return std::none_of(links.begin(), links.end(),
                            [&](const Link& link) { return link.task == path_[at + 1]; }) &&
               (machine == sequence_.machine(path_[at + 1]) ||
                !shop_.tasks[path_[at]].ways[sequence_.way(path_[at])].demands.empty() ||
                shop_.problem.jobs[shop_.tasks[path_[at]].job].oneAtATime);
    };
    std::size_t at = random_.below(path_.size());
    for (int tries = 0; tries < 8 && !isLoose(at); ++tries)
        at = random_.below(path_.size());
    if (!isLoose(at))
        return false;
    std::size_t last = at;
    std::size_t first = at + 1;
    while (last > 0 && isLoose(last - 1))
        --last;
    while (isLoose(first))
        ++first;
    switch (random_.below(5)) {
    case 0:
        return sequence_.pass(path_[at], path_[first]);
    case 1:
        return sequence_.pass(path_[at + 1], path_[last]);
    case 2:
        return sequence_.pass(path_[first], path_[at]);
    case 3:
        return sequence_.pass(path_[last], path_[at + 1]);
    default:
        return sequence_.pass(path_[at], path_[at + 1]);
    }
}

/// Undoes some difference from the previous plan.
bool Annealer::stepBack() {
    const std::vector<std::size_t>& order = sequence_.order();
    const auto isOld = [&](std::size_t task) {
        return task != nothing && sequence_.position(task) != nothing &&
               sequence_.way(task) == previous_->slots[task].way;
    };
    std::size_t at = random_.below(order.size());
    const std::size_t stride = 1 + random_.below(7);
    for (std::size_t left = order.size(); left > 0; --left, at = (at + stride) % order.size()) {
        const std::size_t task = order[at];
        if (!isOld(task)) {
            if (previous_->slots[task].way == nothing)
                continue;
            sequence_.setWay(task, previous_->slots[task].way);
            return true;
        }
        const std::size_t ahead = current_.previous(task);
        if (!isOld(ahead) || previous_->wasBefore(ahead, task))
            continue;
        // One of the two goes back, by one place or by as many as it is out of order with.
        const int step = random_.below(2) == 0 ? 1 : -1;
        const std::size_t mover = step > 0 ? ahead : task;
        std::size_t goal = step > 0 ? task : ahead;
        for (std::size_t next = sequence_.neighbour(goal, step);
             isOld(next) && previous_->wasBefore(next, mover) == (step > 0) && random_.below(4) > 0;
             next = sequence_.neighbour(goal, step))
            goal = next;
        return sequence_.pass(mover, goal);
    }
    return false;
}

} // namespace frond::scheduling::detail
