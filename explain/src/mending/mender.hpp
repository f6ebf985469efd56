#pragma once

#include "limits.hpp"
#include "mending/occurrences.hpp"
#include "propagation/closure.hpp"
#include "random.hpp"

namespace frond::detail {

/// New values for some variables.
using Patch = std::vector<std::pair<VarId, Value>>;

/// Turns values that are nearly a solution into one, at a cost in proportion to what must change.
///
/// A variable that has to move is fixed in the engine, so it moves only once, and propagation keeps
/// later moves in line with it. Then the parts around it are checked, and each that is broken moves
/// another. All other parts see the values that they held for before. It gives up after a few
/// contradictions, and leaves the engine at the fixpoint that it started from.
class Mender {
public:
    enum class Verdict : std::uint8_t {
        Mended,
        Failed,
        Refuted ///< No solution has the wanted facts. A nogood says so from the next propagation.
    };

    Mender(Engine& engine, const Occurrences& occurrences, const Limits& limits, Random& random);

    /// The values, by `VarId`, meet every part but perhaps the `suspects`.
    bool mend(const std::vector<Value>& values, const std::vector<Part>& suspects);
    /// The values are a solution. Looks for one near it in which `var` lies in the range.
    Verdict reach(const std::vector<Value>& values, VarId var, Interval range);
    /// By variable, or empty. Of those in one part, the least loose are the first to be kept.
    void loosen(std::vector<std::uint32_t> looseness) { looseness_ = std::move(looseness); }
    /// After success.
    [[nodiscard]] const Patch& patch() const { return patch_; }

private:
    class Attempt;

    [[nodiscard]] Value valueOf(VarId var) const {
        return hasMoved_[var] ? store_->min(View::of(var)) : (*values_)[var];
    }
    [[nodiscard]] bool holds(Fact fact) const;
    Outcome decide(Fact fact);

    // These return false to give up.

    /// Decides an open fact, or its negation if that fails.
    bool choose(Fact fact);
    /// Fixes a variable at its value, or as near as the domain allows.
    bool fix(VarId var);
    /// Fixes those that can stay at their values, so that the others adapt to them.
    bool keep(std::vector<VarId> scope);
    /// The same for all that share a filter with a variable. Otherwise its move would set off more
    /// moves than it ends.
    bool keepNeighbours(VarId var);
    /// Once all its variables are fixed without a contradiction, a part holds.
    bool fixAll(const std::vector<VarId>& scope);
    bool satisfy(const Part& part);
    bool satisfyClause(NogoodId id);
    bool followMoves();

    Engine* engine_;
    const Store* store_;
    const Occurrences* occurrences_;
    std::function<bool()> shouldStop_;
    Random* random_;
    Closure closure_;

    const std::vector<Value>* values_ = nullptr;
    std::vector<std::uint32_t> looseness_;
    Patch patch_;
    /// True for the variables of `patch_`.
    std::vector<bool> hasMoved_;
    int contradictions_ = 0;
};

/// The facts that put a variable in a range.
Facts factsOfRange(VarId var, Interval range, const Store& store);

} // namespace frond::detail
