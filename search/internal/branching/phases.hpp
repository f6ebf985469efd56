#pragma once

// Branchings that are data, such as those of a FlatZinc file. They run no code of the user's, so
// every thread can follow one.

#include <frond/solve.hpp>

namespace frond::detail {

struct ModelState;

using Branching = decltype(SolveOptions::branching);

enum class VariableChoice {
    InputOrder,
    FirstFail,
    AntiFirstFail,
    Smallest,
    Largest,
    Occurrence,
    MostConstrained,
    MaxRegret,
    DomWDeg,
};

enum class ValueChoice {
    Min,
    Max,
    Middle,
    Median,
    Random,
    Split,
    ReverseSplit,
    RandomSplit,
    FirstInterval,
    NotMin,
    NotMax,
    NotMedian,
    NotRandom,
    /// Does not fix a variable, but confines one that has no bounds to a window near 0, which
    /// doubles whenever it is refuted. Otherwise `Min` would start at -2^60.
    Window,
};

/// One `int_search` or `bool_search`.
struct Phase {
    struct Candidate {
        IntVar variable;
        /// The number of constraints on it.
        std::uint32_t degree = 0;
    };

    std::vector<Candidate> candidates{};
    VariableChoice variableChoice = VariableChoice::InputOrder;
    ValueChoice valueChoice = ValueChoice::Min;
};

/// Follows the phases in order, and leaves what they do not cover to the search. Their variables
/// are all of one model.
Branching branchingBy(const std::vector<Phase>& phases, const SolveOptions& options);

/// The same branching for `Learning` on a copy of the engine. Empty unless it is by phases.
Branching branchingOn(const ModelState& copy, const Branching& original, std::uint64_t seed);

} // namespace frond::detail
