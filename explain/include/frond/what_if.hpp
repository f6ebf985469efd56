#pragma once

// Questions about the values that are left. Like those of why.hpp, they leave the posted
// constraints and the objective as they were.

#include <frond/explanation.hpp>

#include <chrono>
#include <optional>
#include <stop_token>
#include <vector>

namespace frond {

/// Values that a variable would lose.
struct Loss {
    IntVar variable;
    std::vector<Interval> values;
};

/// What propagation would do with one more constraint.
struct Impact {
    /// In order of declaration. Empty if there would be a contradiction.
    std::vector<Loss> losses;
    /// The contradiction, if there would be one.
    std::optional<Explanation> conflict;
    /// False if the time limit or the stop token ended the propagation, so more values may go.
    bool isExhaustive = false;
};

/// For `whatIf`. Propagation is quick, except where bounds creep across wide domains.
struct WhatIfOptions {
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
};

/// What if a retracted constraint came back? Throws `Error` if it is posted, or soft.
Impact whatIf(Model& model, const ConstraintId& retracted, const WhatIfOptions& options = {});
/// What if a new constraint were posted? A conflict names only the others.
Impact whatIf(Model& model, const Constraint& constraint, const WhatIfOptions& options = {});

/// The values that are not settled by the time limit or a stop request are `undecided`.
struct ViableOptions {
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
};

/// The values of one variable that are not ruled out.
struct ViableValues {
    /// Each is part of some solution.
    std::vector<Interval> viable;
    /// Not settled when the time limit or the stop token ended the work.
    std::vector<Interval> undecided;
};

/// For each of the variables, the values that it takes in some solution, whatever the objective.
/// It may need one search for each value. The solutions and the proofs stay with the model, so
/// after a change only the values that it affects are worked out again.
std::vector<ViableValues> viableValues(Model& model, const std::vector<IntVar>& variables,
                                       const ViableOptions& options = {});
template <detail::RangeOf<IntVar> Variables>
std::vector<ViableValues> viableValues(Model& model, Variables&& variables,
                                       const ViableOptions& options = {}) {
    const std::vector<IntVar> list = detail::listOf<IntVar>(variables);
    return viableValues(model, list, options);
}

} // namespace frond
