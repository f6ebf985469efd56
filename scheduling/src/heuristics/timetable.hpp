#pragma once

#include "problem/shop.hpp"

namespace frond::scheduling::detail {

/// Builds a schedule task by task, each as early as those placed before it allow. A task goes to
/// the end of its machine's queue, but into any gap of a resource. The result keeps every rule but
/// the deadlines, unless `score` says otherwise.
class Timetable {
public:
    /// A slot, and the task whose end it waits for, perhaps across downtime.
    struct Fit {
        Slot slot{};
        std::size_t blocker = nothing;
    };

    explicit Timetable(const Shop& shop);

    /// Leaves only the tasks that have started.
    void clear() { state_ = past_; }
    /// The first slot from `floor` on. All that precedes the task must have been placed.
    [[nodiscard]] Fit probe(std::size_t task, std::size_t way, Value floor = 0) const;
    void place(std::size_t task, const Fit& fit);

    [[nodiscard]] const Schedule& schedule() const { return schedule_; }
    [[nodiscard]] Fit fitOf(std::size_t task) const { return {schedule_[task], blockers_[task]}; }
    /// The task before it on its machine.
    [[nodiscard]] std::size_t previous(std::size_t task) const { return previous_[task]; }
    /// Once all is placed.
    [[nodiscard]] Score score() const;
    /// Whether no demand is beyond a capacity.
    [[nodiscard]] bool isPossible(const Way& way) const;

private:
    /// How much of a resource is in use from `time` on, and a task that ends then.
    struct Level {
        Value time;
        Value use;
        std::size_t ending;
    };
    /// Rising in time, from 0. Nothing is in use at the last level.
    using Profile = std::vector<Level>;

    struct State {
        std::vector<std::size_t> lastOfMachine;
        /// Empty unless some job does one task at a time.
        std::vector<std::size_t> lastOfJob;
        std::vector<Profile> profiles;
        Value brokenRules = 0;
    };

    /// Moves `fit` past the first thing in its way, and returns false if there is none.
    bool evade(const Way& way, Fit& fit) const;
    void hold(std::size_t task, const Demand& demand);

    const Shop* shop_;
    State past_;
    State state_;
    Schedule schedule_;
    std::vector<std::size_t> blockers_;
    std::vector<std::size_t> previous_;
};

} // namespace frond::scheduling::detail
