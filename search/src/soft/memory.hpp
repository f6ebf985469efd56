#pragma once

#include "soft/totals.hpp"

namespace frond::detail {

/// How well the last solution met each soft constraint.
class LastGrades {
public:
    void remember(const ModelState& state, const Ranking& ranking, const Result& solution);
    /// Facts that keep those grades, the most important first; none for another baseline.
    [[nodiscard]] Facts toKeep(const Ranking& ranking, const Baseline& baseline) const;

private:
    Facts solution_;
    std::map<ConstraintId, Value> grades_;
};

/// `ModelState::soft`.
struct SoftMemory {
    Softs softs;
    Totals totals;
    LastGrades lastGrades;
};

} // namespace frond::detail
