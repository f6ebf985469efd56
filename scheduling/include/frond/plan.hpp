#pragma once

// A plan names its jobs and machines, so it can be stored, drawn and repaired without the problem
// that it was made for.

#include <frond/scheduling_problem.hpp>

namespace frond::scheduling {

/// When and where an operation is done.
struct PlannedTask {
    std::string job{};
    std::string step{};
    /// Empty if it needs none.
    std::string machine{};
    Value start = 0;
    Value end = 0;
    /// The time that the machine needs between its previous task and this one.
    Value setup = 0;
    /// An index into `Operation::modes`.
    std::size_t mode = 0;
    /// It is optional and left out.
    bool skipped = false;

    friend bool operator==(const PlannedTask&, const PlannedTask&) = default;
};

/// When a job is done.
struct PlannedJob {
    std::string name{};
    Value end = 0;
    /// Its due date, or else its deadline.
    std::optional<Value> due{};

    /// How long after that it ends, or 0.
    [[nodiscard]] Value lateBy() const { return due && end > *due ? end - *due : 0; }

    friend bool operator==(const PlannedJob&, const PlannedJob&) = default;
};

/// A machine, with the periods that the plan keeps free.
struct PlannedMachine {
    std::string name{};
    std::vector<Period> down{};

    friend bool operator==(const PlannedMachine&, const PlannedMachine&) = default;
};

/// The lists are in the order of the problem's. In a repaired plan they go on with what had started
/// but is no longer in the problem.
struct Plan {
    Aim aim = Aim::Makespan;
    /// The value of the aim, plus the costs of what is left out.
    Value objective = 0;
    Value makespan = 0;
    /// When it was repaired. Tasks that start earlier had started by then.
    Value now = 0;
    std::vector<PlannedJob> jobs{};
    std::vector<PlannedMachine> machines{};
    std::vector<Resource> resources{};
    std::vector<PlannedTask> tasks{};

    friend bool operator==(const Plan&, const Plan&) = default;
};

/// What answers call a task, such as `Frame step 2`.
std::string nameOf(const PlannedTask& task);

} // namespace frond::scheduling
