#include "schedules/dispatcher.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>

namespace frond::detail {

Dispatcher::Dispatcher(std::vector<Task> tasks, std::uint64_t seed)
    : tasks_(std::move(tasks)), random_(seed), chains_(tasks_.size()), atFirst_(tasks_.size()) {
    std::vector<Placement> all;
    for (auto id = static_cast<std::uint32_t>(tasks_.size()); id-- > 0;) {
        const Task& task = tasks_[id];
        chains_[id] = task.length;
        for (const auto& [follower, lag] : task.followers) {
            chains_[id] = std::max(chains_[id], task.length + lag + chains_[follower]);
            ++atFirst_[follower].leadersLeft;
        }
        for (const std::uint32_t machine : task.machines) {
            loads_.resize(std::max<std::size_t>(loads_.size(), machine + 1));
            unbeatable_ = std::max(unbeatable_, loads_[machine] += task.length);
        }
        unbeatable_ = std::max(unbeatable_, task.release + chains_[id]);
        atFirst_[id].earliest = task.release;
        meanLength_ += static_cast<double>(task.length) / static_cast<double>(tasks_.size());
        isReversible_ = isReversible_ && task.release == 0 && task.followers.empty();
        all.push_back({id});
    }
    queues_.resize(loads_.size());
    replay({});
    complete(all, Rule::All, 0);
    adopt();
}

// The more tasks, the more a search costs and the likelier dispatching is to make it needless.
bool Dispatcher::hasEnded() const {
    constexpr std::uint64_t mostWork = 20'000'000;
    return makespan_ <= unbeatable_ ||
           work_ >= std::min<std::uint64_t>(25 * tasks_.size() * tasks_.size(), mostWork);
}

std::vector<Value> Dispatcher::starts() const {
    std::vector<Value> starts(tasks_.size());
    for (const auto& [task, start] : best_)
        starts[task] = start;
    return starts;
}

std::uint64_t Dispatcher::advance() {
    constexpr std::array rules{Rule::Busiest, Rule::All, Rule::After};
    constexpr std::array noises{0.5, 1.0, 2.0, 4.0};
    constexpr std::uint64_t roundsPerTurn = 32;
    const std::uint64_t before = work_;
    if (++rounds_ % roundsPerTurn == 0 && isReversible_)
        turnRound();
    // It keeps all up to a little before the decisive task, and less often much less.
    const std::size_t reach = bestDecisive_ >> random_.below(1 + std::bit_width(bestDecisive_) / 2);
    const std::size_t kept = bestDecisive_ - random_.below(reach + 1);
    replay(std::span(best_).first(kept));
    const Rule rule = rules[random_.below(rules.size())];
    // Taking equally good schedules keeps the walk moving.
    if (complete(std::span(best_).subspan(kept), rule, noises[random_.below(noises.size())]))
        adopt();
    return work_ - before;
}

void Dispatcher::adopt() {
    best_ = order_;
    makespan_ = bound_;
    bestDecisive_ = decisive_;
}

void Dispatcher::turnRound() {
    std::ranges::reverse(best_);
    replay(best_);
    best_ = order_;
    std::ranges::stable_sort(best_, {}, &Placement::start);
    replay(best_);
    adopt();
}

void Dispatcher::replay(std::span<const Placement> order) {
    order_.clear();
    progress_ = atFirst_;
    free_.assign(loads_.size(), 0);
    left_ = loads_;
    bound_ = 0;
    work_ += loads_.size() + tasks_.size() / 32;
    for (const Placement& placement : order)
        place(placement.task);
}

void Dispatcher::place(std::uint32_t task) {
    const auto& [length, machines, release, followers] = tasks_[task];
    Value start = progress_[task].earliest;
    Value work = chains_[task];
    for (const std::uint32_t machine : machines) {
        start = std::max(start, free_[machine]);
        work = std::max(work, left_[machine]);
    }
    if (start + work > bound_) {
        bound_ = start + work;
        decisive_ = order_.size();
    }
    for (const std::uint32_t machine : machines) {
        free_[machine] = start + length;
        left_[machine] -= length;
    }
    for (const auto& [follower, lag] : followers) {
        Progress& next = progress_[follower];
        next.earliest = std::max(next.earliest, start + length + lag);
        --next.leadersLeft;
    }
    order_.push_back({task, start});
    work_ += 1 + followers.size();
}

bool Dispatcher::complete(std::span<const Placement> rest, Rule rule, double noise) {
    events_.clear();
    isIdle_.assign(loads_.size(), 0);
    for (std::size_t machine = 0; machine < loads_.size(); ++machine) {
        queues_[machine].clear();
        if (left_[machine] > 0)
            expect(free_[machine], machine);
    }
    for (const auto& [task, start] : rest) {
        for (const std::uint32_t machine : tasks_[task].machines)
            queues_[machine].push_back(task);
        Progress& progress = progress_[task];
        if (progress.leadersLeft > 0)
            continue;
        progress.isDue = progress.earliest == 0 && !tasks_[task].machines.empty();
        if (!progress.isDue)
            expect(progress.earliest, loads_.size() + task);
    }
    while (!events_.empty() && bound_ <= makespan_) {
        for (const Value now = events_.front().first;
             !events_.empty() && events_.front().first == now;)
            takeNextEvent(rule, noise);
        startCandidates();
    }
    return bound_ <= makespan_;
}

void Dispatcher::expect(Value time, std::size_t what) {
    events_.emplace_back(time, static_cast<std::uint32_t>(what));
    std::ranges::push_heap(events_, std::greater<>());
}

// A task becomes a candidate by the last of the events that it waits for.
void Dispatcher::takeNextEvent(Rule rule, double noise) {
    std::ranges::pop_heap(events_, std::greater<>());
    const std::uint32_t what = events_.back().second;
    events_.pop_back();
    const auto consider = [&](std::uint32_t task) {
        if (canStart(task))
            candidates_.emplace_back(urgency(task, rule, noise), task);
    };
    work_ += 4;
    if (what >= loads_.size()) {
        const auto task = static_cast<std::uint32_t>(what - loads_.size());
        progress_[task].isDue = true;
        return consider(task);
    }
    isIdle_[what] = 1;
    std::ranges::for_each(queues_[what], consider);
    work_ += queues_[what].size() / 2;
}

inline bool Dispatcher::canStart(std::uint32_t task) const {
    // Written to compile with one branch for each task, since each would be a toss-up.
    unsigned can = progress_[task].isDue ? 1 : 0;
    for (const std::uint32_t machine : tasks_[task].machines)
        can &= isIdle_[machine];
    return can != 0;
}

double Dispatcher::urgency(std::uint32_t task, Rule rule, double noise) {
    const std::vector<std::uint32_t>& machines = tasks_[task].machines;
    double work = 0;
    for (const std::uint32_t machine : machines) {
        const auto left = static_cast<double>(left_[machine]);
        work = rule == Rule::Busiest ? std::max(work, left)
                                     : work + left / static_cast<double>(machines.size());
    }
    work = std::max(work, static_cast<double>(chains_[task]));
    work -= rule == Rule::After ? static_cast<double>(tasks_[task].length) : 0;
    return 2 * work + noise * meanLength_ * random_.fraction();
}

void Dispatcher::startCandidates() {
    while (!candidates_.empty()) {
        const std::uint32_t task = std::ranges::max(candidates_).second;
        place(task);
        progress_[task].isDue = false;
        for (const std::uint32_t machine : tasks_[task].machines) {
            isIdle_[machine] = 0;
            std::vector<std::uint32_t>& queue = queues_[machine];
            *std::ranges::find(queue, task) = queue.back();
            queue.pop_back();
            if (!queue.empty())
                expect(free_[machine], machine);
        }
        for (const auto& [follower, lag] : tasks_[task].followers)
            if (progress_[follower].leadersLeft == 0)
                expect(progress_[follower].earliest, loads_.size() + follower);
        work_ += candidates_.size() / 4;
        std::erase_if(candidates_, [&](const auto& other) { return !canStart(other.second); });
    }
}

} // namespace frond::detail
