#pragma once

#include "soft/totals.hpp"

namespace frond::detail {

/// What the strategies share in one call: the best solution so far, the limits, and a way to run
/// the many searches that they are made of.
class Optimizer {
public:
    Optimizer(ModelState& state, const Ranking& ranking, const Baseline& baseline,
              const SolveOptions& options, const Limits& limits);

    [[nodiscard]] ModelState& state() const { return *state_; }
    [[nodiscard]] const Ranking& ranking() const { return *ranking_; }
    [[nodiscard]] const SolveOptions& options() const { return *options_; }
    /// Those of its searches.
    [[nodiscard]] const SolveOptions& innerOptions() const { return inner_; }
    [[nodiscard]] const Limits& limits() const { return *limits_; }
    /// Whether its searches learn, and so can take assumptions.
    [[nodiscard]] bool learns() const { return inner_.strategy == Strategy::Learning; }
    /// The previous values to start from, if any.
    [[nodiscard]] const Facts& start() const { return start_; }
    [[nodiscard]] Total& totalOf(std::size_t tier) const;

    [[nodiscard]] const Result& best() const { return best_; }
    [[nodiscard]] const Rating& rating() const { return rating_; }
    Statistics& stats();
    [[nodiscard]] bool mustStop() const;

    /// Keeps and reports a solution, by `VarId`, if it is the best so far. Returns whether it is.
    bool offer(const std::vector<Value>& values);
    /// Runs a search, for at most `conflicts`, and offers its solutions. The guide gets the values
    /// to prefer. `Infeasible` and `Optimal` mean that nothing better has the given facts.
    Result search(Guide& guide, Purpose purpose = {}, std::optional<std::uint64_t> conflicts = {});
    /// Looks for a solution that leaves the charges unpaid in turn, as far as that is easy.
    Result searchGreedily();
    /// Facts that hold in the solutions that are no worse than the best in the first `tiers`.
    [[nodiscard]] Facts noWorseIn(std::size_t tiers) const;

    /// `isProved` says that no solution is better than the best, or that there is none.
    Result finish(bool isProved);

private:
    Result run(Guide& guide, Purpose purpose, std::optional<std::uint64_t> conflicts);

    ModelState* state_;
    const Ranking* ranking_;
    const Baseline* baseline_;
    const SolveOptions* options_;
    const Limits* limits_;
    SolveOptions inner_;
    Facts start_;

    Result best_;
    Rating rating_;
};

} // namespace frond::detail
