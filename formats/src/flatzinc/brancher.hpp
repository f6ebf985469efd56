#pragma once

#include "calls/for_readers.hpp"

#include <frond/solve.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <vector>

namespace frond::detail::flatzinc {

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
        /// How often a decision on it was refuted at once; for `DomWDeg`.
        std::uint32_t failures = 0;
        /// Its place in the annotation, which breaks ties.
        std::uint32_t position = 0;
    };

    std::vector<Candidate> candidates{};
    VariableChoice variableChoice = VariableChoice::InputOrder;
    ValueChoice valueChoice = ValueChoice::Min;
};

/// A `SolveOptions::branching` that follows the phases in order, and leaves what they do not cover
/// to the search.
class Brancher {
public:
    Brancher(DepthGauge depth, std::vector<Phase> phases, const SolveOptions& options);

    std::optional<Constraint> operator()();

private:
    struct Place {
        std::size_t phase = 0;
        std::size_t candidate = 0;
    };
    struct Decision {
        Place place;
        Condition condition;
    };
    /// With `level` decisions in force, every candidate before `place` was settled.
    struct Mark {
        std::uint32_t level = 0;
        Place place;
    };

    Place firstOpen(std::uint32_t level);
    void weighLastDecision();
    Condition decide(const IntVar& x, ValueChoice choice);
    Value randomValue(const IntVar& x);

    DepthGauge depth_;
    /// By increasing level. They save a scan of all the candidates at each decision.
    std::vector<Mark> marks_;
    bool retractsNewestFirst_;
    std::vector<Phase> phases_;
    std::optional<Decision> last_;
    std::mt19937_64 random_;
};

} // namespace frond::detail::flatzinc
