#pragma once

#include "random.hpp"

#include <frond/value.hpp>

#include <span>

namespace frond::detail {

/// Short schedules for tasks that each take several machines at once, by randomised dispatching.
///
/// A schedule is kept as the order in which its tasks are placed, each as early as it can be. One
/// round keeps a random beginning of that order and dispatches the rest anew: whenever tasks can
/// start, the most urgent does. Without links and releases, the reversed order gives a schedule of
/// the same length, so turning it round now and then lets the beginning be improved as well.
class Dispatcher {
public:
    struct Task {
        Value length = 0;
        /// Each once, and none if the length is 0.
        std::vector<std::uint32_t> machines{};
        Value release = 0;
        /// Tasks later in the list, each once, with the time that must pass after this one's end.
        std::vector<std::pair<std::uint32_t, Value>> followers{};
    };

    /// Makes a first schedule.
    Dispatcher(std::vector<Task> tasks, std::uint64_t seed);

    /// One round. Returns its work, in units of about 10 ns.
    std::uint64_t advance();
    /// The schedule meets the bound of loads and chains, or more rounds are unlikely to pay.
    [[nodiscard]] bool hasEnded() const;
    [[nodiscard]] Value makespan() const { return makespan_; }
    [[nodiscard]] std::vector<Value> starts() const;

private:
    struct Placement {
        std::uint32_t task;
        Value start = 0;
    };
    /// What makes a task urgent: the work left to its busiest machine, to all its machines, or to
    /// them after it.
    enum class Rule : std::uint8_t { Busiest, All, After };
    /// Of a task, in one round.
    struct Progress {
        Value earliest = 0;
        std::uint32_t leadersLeft = 0;
        /// Only its machines can hold it up.
        bool isDue = false;
    };

    void replay(std::span<const Placement> order);
    void place(std::uint32_t task);
    /// Places the rest. Gives up, returning false, once the makespan must exceed the best.
    bool complete(std::span<const Placement> rest, Rule rule, double noise);
    void expect(Value time, std::size_t what);
    void takeNextEvent(Rule rule, double noise);
    [[nodiscard]] bool canStart(std::uint32_t task) const;
    double urgency(std::uint32_t task, Rule rule, double noise);
    void startCandidates();
    void turnRound();
    void adopt();

    std::vector<Task> tasks_;
    Random random_;
    std::vector<Value> loads_;
    /// By task: the longest chain from its start.
    std::vector<Value> chains_;
    std::vector<Progress> atFirst_;
    double meanLength_ = 0;
    Value unbeatable_ = 0;
    bool isReversible_ = true;
    std::uint64_t rounds_ = 0;
    std::uint64_t work_ = 0;

    std::vector<Placement> best_;
    Value makespan_ = 4 * maxValue;
    /// How many of its tasks were placed before the one that made its makespan inevitable.
    std::size_t bestDecisive_ = 0;

    std::vector<Placement> order_;
    std::vector<Progress> progress_;
    /// By machine: when its last task ends, and the work and the tasks that it has left.
    std::vector<Value> free_;
    std::vector<Value> left_;
    std::vector<std::vector<std::uint32_t>> queues_;
    std::vector<std::uint8_t> isIdle_;
    /// No completion of `order_` ends sooner. Once all is placed, it is the makespan.
    Value bound_ = 0;
    std::size_t decisive_ = 0;
    /// A heap of the times at which a machine is free, or a task due. Tasks count on from machines.
    std::vector<std::pair<Value, std::uint32_t>> events_;
    std::vector<std::pair<double, std::uint32_t>> candidates_;
};

} // namespace frond::detail
