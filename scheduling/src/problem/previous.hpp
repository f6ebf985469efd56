#pragma once

#include "problem/shop.hpp"

namespace frond::scheduling::detail {

/// How far a schedule is from the previous plan.
struct Distance {
    /// The fewest tasks that must be taken out for the rest to be as they were: in the same way, in
    /// the same order on each machine, and at the same time if they take time on no machine.
    std::size_t moved = 0;
    /// Pairs that stay on their machine and have changed places.
    std::size_t swaps = 0;

    friend auto operator<=>(const Distance&, const Distance&) = default;
};

/// An earlier plan, matched by name with a problem that may have changed since.
struct Previous {
    /// What `plan` starts before `now` becomes the shop's past.
    Previous(const Problem& problem, const Plan& plan, Value now);

    /// `order` lists tasks that have not started, each machine's in order of time.
    [[nodiscard]] Distance distance(const std::vector<std::size_t>& order,
                                    const Schedule& schedule) const;
    /// The tasks that `Distance::moved` counts.
    [[nodiscard]] std::vector<bool> movedIn(const Schedule& schedule) const;
    /// Whether the task is in the way that it had, and at its time if nothing else places it.
    [[nodiscard]] bool isInItsWay(std::size_t task, const Slot& slot) const;
    /// Of two tasks that were on one machine.
    [[nodiscard]] bool wasBefore(std::size_t first, std::size_t second) const {
        return ranks[first] < ranks[second];
    }

    /// For each task, its index in the plan, or `nothing` if it is new.
    std::vector<std::size_t> entries;
    /// Without a way if it is new, or if its machine is no longer among its modes.
    Schedule slots;
    /// The tasks that a breakdown interrupts, with its period.
    std::map<std::size_t, Period> paused;
    Shop shop;
    /// By start in the plan.
    std::vector<std::size_t> ranks;

private:
    /// Scratch space, for each machine: its tasks' ranks so far, sorted, and the least last rank of
    /// a rising subsequence of each length.
    mutable std::vector<std::vector<std::size_t>> seen_;
    mutable std::vector<std::vector<std::size_t>> rising_;
};

} // namespace frond::scheduling::detail
