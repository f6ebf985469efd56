#pragma once

#include "schedules/survey.hpp"
#include "schedules/workload.hpp"

namespace frond::detail {

/// A model read as a workload. It leaves out what it does not know and guesses at the rest, so a
/// roster is only a proposal.
struct Reading {
    /// What stands for an operation in the model.
    struct Variables {
        View start;
        /// For each mode, the fact that it is the one.
        Facts modes{};
    };

    Workload workload;
    std::vector<Variables> variables;
    /// Nothing was guessed: in each solution, the objective is at least the level of the one charge
    /// when every operation runs, in some mode, for its shortest length.
    bool isImplied = true;

    /// The modes of a roster, and then that each start is from its time up to `slack` later, in
    /// order of time.
    [[nodiscard]] Facts factsOf(const Roster& roster, Value slack) const;
    [[nodiscard]] Roster rosterOf(const std::vector<Value>& solution) const;
};

/// Nothing if the model has no task to place, or is too vast in its times or links.
std::optional<Reading> readSchedule(const Engine& engine, std::optional<View> objective);

/// Whether a fact holds in a solution.
bool holdsIn(const std::vector<Value>& solution, Fact fact);
inline Value valueIn(const std::vector<Value>& solution, View x) {
    return x.orient(solution[x.var()]);
}

} // namespace frond::detail
