#pragma once

// Random scheduling problems, several ways to model them, and a judge that knows no solver.

#include "support/random.hpp"

#include <frond/frond.hpp>

namespace frond::test {

struct Works {
    struct Way {
        std::size_t machine;
        Value length;
    };
    struct Step {
        std::vector<Way> ways;
        /// Whether it follows the step before it, and by how much at least.
        bool follows = false;
        Value delay = 0;
        /// A side constraint: by how much it follows at most.
        std::optional<Value> longestWait{};
        Value release = 0;
        std::optional<Value> deadline{};
        Value crew = 0;
        std::size_t family = 0;
        Value due = 0;
    };
    struct Slot {
        std::size_t way;
        Value start;
    };
    using Slots = std::vector<Slot>;

    std::vector<Step> steps;
    std::size_t machines = 0;
    Value horizon = 0;
    /// What all steps share; 0 if they need none.
    Value crew = 0;
    /// Between steps of different families on a machine.
    Value setup = 0;
    /// When machine 0 is down.
    std::optional<Interval> down{};
    /// Whether the cost is the sum of the steps' lateness, and not the makespan.
    bool countsLateness = false;

    /// Whether the last of the slots, which are for the first steps, goes with the others.
    [[nodiscard]] bool allowsLast(const Slots& slots) const;
    [[nodiscard]] bool allows(const Slots& slots) const;
    [[nodiscard]] Value cost(const Slots& slots) const;
    /// The least cost, by trying all starts.
    [[nodiscard]] std::optional<Value> optimum() const;
};

/// Jobs whose steps each have up to `ways` machines, and nothing else.
Works randomWorks(Random& random, std::size_t jobs, std::size_t stepsOfJob, std::size_t machines,
                  std::size_t ways, Value longest);
/// Adds each further feature, or not.
void complicate(Works& works, Random& random);

/// How a model says that a step takes one of its ways.
enum class Style { SharedStart, SharedLength, EndVariables, OwnStarts };

class WorksModel {
public:
    explicit WorksModel(const Works& works, Style style = Style::SharedStart);

    /// Checks the solution.
    Result solve(const SolveOptions& options);

    Model model;
    Variables starts;
    /// One for each machine.
    std::vector<ConstraintId> machines;

private:
    LinearExpr postWays(const Works::Step& step, Style style);
    void postSetups();
    void postCrew();

    const Works* works_;
    std::vector<std::vector<BoolVar>> choices_;
    Variables lengths_;
    std::vector<std::vector<Task>> onMachine_;
};

} // namespace frond::test
