#include "schedules/order_sweep.hpp"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

namespace frond::detail {

namespace {

std::uint64_t only(std::size_t member) {
    return std::uint64_t{1} << member;
}

} // namespace

OrderSweep::OrderSweep(std::vector<Task> tasks, Value span) : tasks_(std::move(tasks)) {
    Set all = 0;
    Value heaviestPair = 0;
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
        all |= only(i);
        for (const std::uint32_t id : tasks_[i].machines) {
            if (id >= machines_.size())
                machines_.resize(id + 1, {.dueAt = span});
            Machine& machine = machines_[id];
            if (machine.tasks != 0) {
                const std::size_t other = std::bit_width(machine.tasks) - 1;
                if (const Value pair = tasks_[i].length + tasks_[other].length; pair > heaviestPair)
                    std::tie(heaviestPair, leader_, follower_) =
                        std::tuple(pair, only(i), only(other));
            }
            machine.tasks |= only(i);
            machine.dueAt -= tasks_[i].length;
        }
    }
    push(all, 0);
}

void OrderSweep::shorten(Value by) {
    for (Machine& machine : machines_)
        machine.dueAt -= by;
}

void OrderSweep::push(Set left, Set waiting) {
    Value due = maxValue;
    for (const Machine& machine : machines_)
        due = std::min(due, machine.dueAt);
    Set open = (left & leader_) != 0 ? left & ~follower_ : left;
    // A mask, as a branch here would be a toss-up.
    for (const Machine& machine : machines_)
        open &= ~(machine.tasks & -static_cast<Set>(machine.freeAt > due));
    frames_.push_back({left, waiting, open});
}

std::uint32_t OrderSweep::earliestOf(Set tasks) const {
    constexpr auto count = static_cast<Value>(most);
    Value least = maxValue;
    for (; tasks != 0; tasks &= tasks - 1) {
        const int i = std::countr_zero(tasks);
        const auto [a, b] = tasks_[i].machines;
        least = std::min(least, std::max(machines_[a].freeAt, machines_[b].freeAt) * count + i);
    }
    return static_cast<std::uint32_t>(least % count);
}

inline bool OrderSweep::hasNextTask(std::uint32_t id, Set left, Set waiting, Value now) {
    Machine& machine = machines_[id];
    const Value freeAt = std::max(machine.freeAt, now);
    for (Set own = left & machine.tasks; own != 0; own &= own - 1) {
        const int i = std::countr_zero(own);
        const std::uint32_t otherId = tasks_[i].machines[0] ^ tasks_[i].machines[1] ^ id;
        const Machine& other = machines_[otherId];
        const Value otherFreeAt = std::max(other.freeAt, now);
        if (otherFreeAt > machine.dueAt)
            continue;
        // It is next on the other machine too, or follows at least the shortest task there.
        const Set rivals = left & other.tasks & ~only(i);
        if ((freeAt <= other.dueAt && (waiting & only(i)) == 0) ||
            (rivals != 0 &&
             otherFreeAt + tasks_[std::countr_zero(rivals)].length <= machine.dueAt)) {
            machine.partner = only(otherId);
            return true;
        }
    }
    return (left & machine.tasks) == 0;
}

bool OrderSweep::haveNextTasks(const Task& task, bool wasPlaced, Set left, Set waiting, Value now) {
    const auto [a, b] = task.machines;
    if (!hasNextTask(a, left, waiting, now) || !hasNextTask(b, left, waiting, now))
        return false;
    const Set both = only(a) | only(b);
    Set doubtful = 0;
    for (std::size_t id = 0; wasPlaced && id < machines_.size(); ++id)
        doubtful |= static_cast<Set>((machines_[id].partner & both) != 0) << id;
    for (doubtful &= ~both; doubtful != 0; doubtful &= doubtful - 1)
        if (!hasNextTask(std::countr_zero(doubtful), left, waiting, now))
            return false;
    return true;
}

bool OrderSweep::advance() {
    Frame& frame = frames_.back();
    if (frame.task != none) {
        const Task& undone = tasks_[frame.task];
        for (const std::size_t side : {0, 1}) {
            machines_[undone.machines[side]].freeAt = frame.freeAt[side];
            machines_[undone.machines[side]].dueAt -= undone.length;
        }
        frame.waiting |= only(frame.task);
        if (!haveNextTasks(undone, false, frame.left, frame.waiting,
                           std::ranges::max(frame.freeAt)))
            frame.open = 0;
    }
    if ((frame.open & ~frame.waiting) == 0) {
        frames_.pop_back();
        return false;
    }
    frame.task = earliestOf(frame.open & ~frame.waiting);
    const Task& task = tasks_[frame.task];
    frame.freeAt = {machines_[task.machines[0]].freeAt, machines_[task.machines[1]].freeAt};
    const Value start = std::ranges::max(frame.freeAt);
    const Set left = frame.left & ~only(frame.task);
    Set waiting = frame.waiting;
    for (const std::uint32_t id : task.machines) {
        machines_[id].freeAt = start + task.length;
        machines_[id].dueAt += task.length;
        waiting &= ~machines_[id].tasks;
    }
    if (left != 0 && haveNextTasks(task, true, left, waiting, start))
        push(left, waiting);
    return left == 0;
}

std::vector<std::uint32_t> OrderSweep::order() const {
    std::vector<std::uint32_t> tasks;
    tasks.reserve(frames_.size());
    for (const Frame& frame : frames_)
        tasks.push_back(frame.task);
    return tasks;
}

} // namespace frond::detail
