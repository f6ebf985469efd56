#pragma once

#include "parts/soft_arcs.hpp"

#include <frond/result.hpp>

#include <functional>

namespace frond::detail {

/// Depth-first branch and bound on cost tables, under the bound of `SoftArcs`. It can be paused.
///
/// It branches on the variable of the last contradiction (Lecoutre et al. 2009), or else on the one
/// with the fewest values for its weighted degree (Boussemart et al. 2004).
class TableSearch {
public:
    explicit TableSearch(PairNetwork network);
    TableSearch(const TableSearch&) = delete;
    TableSearch& operator=(const TableSearch&) = delete;

    /// From now on, only solutions that are better than this one are sought.
    void offer(const Choices& solution);
    /// The best that it has found or was offered.
    [[nodiscard]] const Choices& best() const { return best_; }
    /// Whether `best` is cheap enough for `run`.
    [[nodiscard]] bool canRun() const { return ceiling_ <= SoftArcs::highestCeiling; }
    [[nodiscard]] std::uint64_t work() const { return arcs_.work(); }

    enum class Halt : std::uint8_t { Improved, Exhausted, Paused };
    Halt run(Statistics& stats, const std::function<bool()>& shouldPause);

private:
    /// The variable lies within `first..last`, and afterwards outside.
    struct Decision {
        VarId var;
        std::uint32_t first;
        std::uint32_t last;
        std::size_t moment;
    };

    /// `none` if all are fixed.
    [[nodiscard]] VarId chooseVariable() const;
    [[nodiscard]] Decision decisionOn(VarId x) const;
    /// False if no decision is left to take back.
    bool backtrack(Statistics& stats);

    PairNetwork network_;
    SoftArcs arcs_;
    std::vector<Decision> decisions_;
    VarId troubled_ = none;
    Choices best_;
    /// Until then, `best_` may be any solution, and is not worth following.
    bool hasImproved_ = false;
    Cost ceiling_ = forbidden;
};

} // namespace frond::detail
