#pragma once

// Simulated annealing on the critical path (van Laarhoven, Aarts and Lenstra 1992), with a pull
// towards the previous plan. The solver's own search knows no such pull: it finds a plan as good,
// but among the very many of that quality it has no reason to pick a near one.

#include "heuristics/front.hpp"
#include "heuristics/sequence.hpp"
#include "heuristics/timetable.hpp"
#include "limits.hpp"
#include "random.hpp"

namespace frond::scheduling::detail {

class Annealer {
public:
    /// One cooling. Heats and pulls are in units of a task's mean duration.
    struct Round {
        double firstHeat = 0;
        double lastHeat = 0;
        /// The cost of each unit of distance.
        double pull = 0;
        /// An objective below this gains nothing.
        Value enough = 0;
        std::size_t moves = 0;
    };

    /// `previous` may be null. Whatever is good goes to `front`.
    Annealer(const Shop& shop, const Previous* previous, Front& front, std::uint64_t seed);

    /// Returns the schedule with the least energy that it met.
    Schedule run(const Schedule& from, const Round& round, const Limits& limits);
    /// The number of tasks that have not started.
    [[nodiscard]] std::size_t size() const { return sequence_.order().size(); }

private:
    [[nodiscard]] double costOf(const Score& score) const;
    [[nodiscard]] double pullOf(const Distance& distance) const;

    bool propose();
    bool changeWay(std::size_t task);
    bool leap(std::size_t task, int step, std::size_t count);
    bool moveInBlock();
    bool stepBack();

    /// Places the sequence in `trial_`. Gives up when the makespan seems bound to exceed `ceiling`.
    bool decode(std::size_t from, double ceiling);
    void adopt(const Score& score, const Distance& distance);
    void findCriticalPath();
    void findTails();

    const Shop& shop_;
    const Previous* previous_;
    Front& front_;
    Random random_;
    /// What delaying a task by a mean duration may cost.
    double unit_ = 1;
    Round round_;

    Sequence sequence_;
    Timetable current_;
    Timetable trial_;
    Score score_;
    Distance distance_;
    /// Backwards from a task that ends late, each blocked by the next.
    std::vector<std::size_t> path_;
    /// For each task, the work that must follow its end: through its successors, and in all.
    std::vector<Value> jobTails_;
    std::vector<Value> tails_;
    std::vector<Value> machineTails_;
};

} // namespace frond::scheduling::detail
