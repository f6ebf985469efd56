#pragma once

#include "store/fact.hpp"

#include <array>
#include <vector>

namespace frond::detail {

/// Lists the orders in which tasks that each hold two machines fit into a span of time. It builds
/// schedules from left to right: the task that can start first either does, or waits until one of
/// its machines has had another (Le Pape, Couronné, Vergamini and Gosselin 1994). A branch ends
/// when some machine has no task that could start in time, which is soon if all have little slack.
///
/// It lists each order once, and of an order and its reverse only one.
class OrderSweep {
public:
    struct Task {
        Value length;
        std::array<std::uint32_t, 2> machines;
    };
    /// Of tasks, and of machines.
    static constexpr std::size_t most = 64;

    /// There are some tasks, and they come by rising length.
    OrderSweep(std::vector<Task> tasks, Value span);

    /// It still lists all that fit the shorter span, and may list a few that do not.
    void shorten(Value by);
    [[nodiscard]] bool hasEnded() const { return frames_.empty(); }
    /// Takes a step of about 200 ns, and returns whether that has completed an order.
    bool advance();
    /// The one just completed: all tasks, by their starts.
    [[nodiscard]] std::vector<std::uint32_t> order() const;

private:
    using Set = std::uint64_t;

    struct Machine {
        Set tasks = 0;
        Value freeAt = 0;
        /// The latest start of its next task.
        Value dueAt = 0;
        /// The other machine of the task that could last come next.
        Set partner = 0;
    };
    struct Frame {
        Set left;
        Set waiting;
        /// Those that can start before some machine is overdue.
        Set open;
        /// The task in place, and when its machines were free without it.
        std::uint32_t task = none;
        std::array<Value, 2> freeAt{};
    };

    void push(Set left, Set waiting);
    [[nodiscard]] std::uint32_t earliestOf(Set tasks) const;
    bool hasNextTask(std::uint32_t machine, Set left, Set waiting, Value now);
    /// For the machines of a task, and if it has just been placed, those that counted on them.
    bool haveNextTasks(const Task& task, bool wasPlaced, Set left, Set waiting, Value now);

    std::vector<Task> tasks_;
    std::vector<Machine> machines_;
    /// Two tasks of one machine that keep this order, which rules out the reverse of each order.
    Set leader_ = 0;
    Set follower_ = 0;
    std::vector<Frame> frames_;
};

} // namespace frond::detail
