#pragma once

#include "relaxation/programme.hpp"

namespace frond::detail {

/// Adds rows that cut off the optimum at the root, round after round while its cost rises. They
/// come from single rows, and from the rows of the simplex's tableau (Gomory 1960).
/// Further series of rounds begin only while cuts have had less than a third of the work.
class Cutter {
public:
    /// After an optimum with a cost, at the root. Returns whether the programme must be run again.
    bool cut(Programme& programme);

private:
    /// The length of the root's log. Once more is known there, other cuts may bite.
    EventId root_ = none;
    int roundsLeft_ = 0;
    /// Rounds that may still pass without a rise.
    int patience_ = 0;
    double firstCost_ = 0;
    double lastCost_ = 0;
    /// The programme's work at the last round, and in all rounds.
    std::uint64_t lastWork_ = 0;
    std::uint64_t spent_ = 0;
};

} // namespace frond::detail
