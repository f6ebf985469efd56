#pragma once

// A shop or a project as plain data. Times are whole numbers in any one unit, counted from 0. No
// number is negative. Parts refer to each other by their indices in the `Problem`.

#include <frond/error.hpp>
#include <frond/value.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace frond::scheduling {

/// From `from` up to, but not including, `to`.
struct Period {
    Value from = 0;
    Value to = 0;

    friend bool operator==(const Period&, const Period&) = default;
};

/// On one machine, at least `time` passes between a task of the family `from` and any later task of
/// the family `to`. An empty `from` stands for each family but `to` that has no entry of its own.
struct Setup {
    std::string from{};
    std::string to{};
    Value time = 0;
};

/// Does one task at a time.
struct Machine {
    std::string name{};
    /// No task runs during these. A setup may.
    std::vector<Period> down{};
    std::vector<Setup> setups{};
};

/// Something that tasks share, such as a crew.
struct Resource {
    std::string name{};
    Value capacity = 1;

    friend bool operator==(const Resource&, const Resource&) = default;
};

/// An order. It ends when the last of its operations does.
struct Job {
    std::string name{};
    /// None of its operations starts earlier.
    Value release = 0;
    /// It may end later, and is then late.
    std::optional<Value> due{};
    /// The cost of each unit of its lateness.
    Value weight = 1;
    /// It must not end later.
    std::optional<Value> deadline{};
    /// Its operations do not overlap, even where no precedence orders them, as in an open shop.
    bool oneAtATime = false;
};

/// How much of a resource a task holds while it runs.
struct Demand {
    std::size_t resource = 0;
    Value amount = 1;
};

/// One way to do an operation. With a duration of 0 it uses nothing and needs no setup.
struct Mode {
    std::optional<std::size_t> machine{};
    Value duration = 0;
    /// At most one for each resource.
    std::vector<Demand> demands{};
};

/// A step of a job. It runs without a break, in one of its modes.
struct Operation {
    std::size_t job = 0;
    /// Its name within the job, such as `2`.
    std::string step{};
    /// The alternatives, at least one.
    std::vector<Mode> modes{};
    /// For `Machine::setups`.
    std::string family{};
    /// Makes it optional: leaving it out adds this to the objective. It then takes no time and the
    /// delays after it fall away, but what precedes it still precedes what follows it.
    std::optional<Value> skipCost{};
};

/// The operation `after` starts at least `delay` after `before` ends.
struct Precedence {
    std::size_t before = 0;
    std::size_t after = 0;
    Value delay = 0;
};

/// What a plan minimises, together with the costs of what it leaves out.
enum class Aim {
    Makespan, ///< The time at which all is done.
    Lateness, ///< The weighted sum of the times by which jobs end after they are due.
};

/// Whatever takes a problem throws `Error` for an index out of range, a negative number, a cycle of
/// precedences, a problem past docs/limits.md, or a name that occurs twice among the jobs, the
/// machines, the resources or the steps of one job. Jobs, machines and resources need names.
struct Problem {
    std::vector<Job> jobs{};
    std::vector<Machine> machines{};
    std::vector<Resource> resources{};
    std::vector<Operation> operations{};
    std::vector<Precedence> precedences{};
    Aim aim = Aim::Makespan;
    /// All must be done by then.
    std::optional<Value> deadline{};
};

} // namespace frond::scheduling
