#pragma once

#include <frond/plan.hpp>

#include <cstdint>
#include <map>

namespace frond::detail {}

namespace frond::scheduling::detail {

using namespace frond::detail;

/// In place of an index.
inline constexpr std::size_t nothing = SIZE_MAX;

/// A mode, or leaving the operation out, which comes after its modes.
struct Way {
    /// The one that it keeps busy: `nothing` also if it takes no time.
    std::size_t machine = nothing;
    Value duration = 0;
    /// Those that take something.
    std::vector<Demand> demands{};
    bool skips = false;
};

/// A precedence, seen from one of its ends.
struct Link {
    std::size_t task;
    Value delay;
};

/// How and when a task is done. A solution without the rule of its modes has no way.
struct Slot {
    std::size_t way = nothing;
    Value start = 0;
    Value end = 0;
};

/// A slot for each task.
using Schedule = std::vector<Slot>;

/// What cannot be changed any more.
struct Past {
    Value now = 0;
    /// The tasks that started before `now`. Their modes have the durations that they really take.
    /// Precedences into them, release dates and downtime do not bind them.
    std::map<std::size_t, Slot> started{};
    /// No task of the previous plan starts later.
    Value latest = 0;
};

/// A problem, indexed for those that work on it. A task is the index of an operation.
struct Shop {
    struct Node {
        std::size_t job = 0;
        std::size_t family = 0;
        /// Its job's, or now.
        Value release = 0;
        std::vector<Way> ways{};
        std::vector<Link> before{};
        std::vector<Link> after{};
        std::optional<Slot> started{};
    };

    /// `valid` may only have names twice.
    explicit Shop(Problem valid, const Past& past = {});

    [[nodiscard]] std::size_t size() const { return tasks.size(); }
    [[nodiscard]] std::size_t machineOf(std::size_t task, const Slot& slot) const {
        return slot.way == nothing ? nothing : tasks[task].ways[slot.way].machine;
    }
    [[nodiscard]] bool skips(std::size_t task, const Slot& slot) const {
        return slot.way != nothing && tasks[task].ways[slot.way].skips;
    }
    /// The least time between two tasks of a machine.
    [[nodiscard]] Value setup(std::size_t machine, std::size_t first, std::size_t second) const;
    /// The first period in which the machine is down that meets `span`.
    [[nodiscard]] const Period* downDuring(std::size_t machine, Period span) const;

    Problem problem;
    Value now;
    Value horizon;
    std::vector<Node> tasks;
    std::vector<std::vector<std::size_t>> tasksOfJob;
    /// The tasks that may be left out.
    std::vector<std::size_t> optional;
    /// For each machine.
    std::vector<Value> longestSetup;
    /// For each machine, as `merged` gives them.
    std::vector<std::vector<Period>> downtime;

private:
    /// For each machine, by the two families. Family 0 has no name.
    std::vector<std::map<std::pair<std::size_t, std::size_t>, Value>> setups_;
};

/// The same times, as periods that rise, are not empty and do not touch.
std::vector<Period> merged(std::vector<Period> periods);

std::string taskName(const Problem& problem, std::size_t task);

/// How good a schedule is.
struct Score {
    Value objective = 0;
    /// Positive if it breaks a rule, and the more so the further it runs past deadlines.
    Value overrun = 0;
    Value makespan = 0;
};

/// Of the rules, it looks only at deadlines.
Score scoreOf(const Shop& shop, const Schedule& schedule);
Value endOfJob(const Shop& shop, const Schedule& schedule, std::size_t job);
/// The tasks in order of start, and each after those that precede it.
std::vector<std::size_t> inOrderOfTime(const Shop& shop, const Schedule& schedule);
/// For each machine, its tasks in order of start.
std::vector<std::vector<std::size_t>> queuesOf(const Shop& shop, const Schedule& schedule);
Plan planOf(const Shop& shop, const Schedule& schedule);

} // namespace frond::scheduling::detail
