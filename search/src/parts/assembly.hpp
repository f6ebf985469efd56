#pragma once

#include "parts/decomposition.hpp"
#include "reuse/baseline.hpp"

namespace frond::detail {

/// The best solution of one call, put together from those of independent components.
class Assembly {
public:
    Assembly(ModelState& state, const Baseline& baseline, const SolveOptions& options,
             const Limits& limits, std::vector<const Soft*> softs);

    [[nodiscard]] ModelState& state() const { return *state_; }
    [[nodiscard]] const SolveOptions& options() const { return *options_; }
    [[nodiscard]] const Limits& limits() const { return *limits_; }
    Statistics& stats();
    /// The conflicts that the options still allow, or `wanted` if that is less.
    [[nodiscard]] std::optional<std::uint64_t>
    conflictsLeft(std::optional<std::uint64_t> wanted) const;
    [[nodiscard]] bool mustStop() const;

    [[nodiscard]] const Result& best() const { return best_; }
    /// By `VarId`. Until `report`, they are only the values to prefer.
    std::vector<Value>& values();
    /// Frees the soft constraints that are erased. A search of the whole would do so, and move the
    /// others behind its back.
    void sweepSofts();
    /// Looks for any solution of the whole model, and takes its values. False if it finds none.
    bool findAny();
    /// The values are a solution, and none worse than the last.
    void report();
    /// `isProved` says that no solution is better.
    Result finish(bool isProved);

private:
    void describeObjective(const Objective& objective);
    [[nodiscard]] bool isNews();
    void keepProof();

    ModelState* state_;
    const Baseline* baseline_;
    const SolveOptions* options_;
    const Limits* limits_;
    std::vector<const Soft*> softs_;
    std::optional<Objective> objective_;
    Result best_;
    /// That of the last solution that the user has heard of.
    std::optional<Bill> bill_;
};

} // namespace frond::detail
