#pragma once

#include <frond/constraint.hpp>
#include <frond/linear_expr.hpp>
#include <frond/variable.hpp>

#include <chrono>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <vector>

namespace frond {

namespace detail {
struct ResultAccess;
}

/// How a search ended.
enum class Status {
    Optimal,    ///< A solution, and a proof that none is better.
    Feasible,   ///< A solution. With nothing to optimise there is nothing more to prove.
    Infeasible, ///< A proof that there is no solution; `whyInfeasible` gives it.
    Unknown,    ///< Stopped with neither.
};

/// Writes `optimal`, `feasible`, `infeasible` or `unknown`.
std::ostream& operator<<(std::ostream& out, Status status);

/// The work of one call. The counts depend on how the search is tuned, and differ between releases.
struct Statistics {
    std::uint64_t decisions = 0;
    /// Contradictions met.
    std::uint64_t conflicts = 0;
    /// Decisions taken back.
    std::uint64_t retractions = 0;
    /// Values that those retractions put back; it stops at the largest 64-bit number.
    std::uint64_t valuesRestored = 0;
    /// Over all retractions, the later decisions that stayed in place.
    std::uint64_t decisionsKept = 0;
    std::uint64_t restarts = 0;
    std::uint64_t solutions = 0;
    /// By the clock on the wall.
    std::chrono::duration<double> time{};
};

/// What a search found. It is a snapshot, and outlives later changes and the model itself.
class Result {
public:
    [[nodiscard]] Status status() const { return status_; }
    /// Whether the status is `Optimal` or `Feasible`.
    [[nodiscard]] bool hasSolution() const {
        return status_ == Status::Optimal || status_ == Status::Feasible;
    }
    /// Whether the search ruled out all that it did not report: the proof behind `Optimal` and
    /// `Infeasible`, or the end of an enumeration.
    [[nodiscard]] bool isExhaustive() const { return exhaustive_; }

    /// The value in the best solution, or in the last one of an enumeration. Throws `Error` without
    /// a solution, and for a variable of another model or one declared after the search.
    [[nodiscard]] Value value(const IntVar& variable) const;
    /// The same for a sum, such as `2 * x + y`. Throws `Error` if that does not fit in 64 bits.
    [[nodiscard]] Value value(const LinearExpr& expression) const;
    /// The objective of that solution, if there are both.
    [[nodiscard]] std::optional<Value> objective() const { return objective_; }
    /// No solution has a better objective than this. Empty without an objective, or if infeasible.
    /// Where something else outranks the objective, it is known only with `Optimal`, and holds
    /// among the solutions that are best in that.
    [[nodiscard]] std::optional<Value> bound() const { return bound_; }
    /// `|objective - bound| / max(1, |objective|)`, if there are both.
    [[nodiscard]] std::optional<double> gap() const;
    [[nodiscard]] const Statistics& stats() const { return stats_; }

    /// If the status is `Infeasible`: the indices, rising, of those of `SolveOptions::assuming`
    /// that the proof used. They need not be minimal. With none, the model has no solution at all.
    [[nodiscard]] std::vector<std::size_t> failedAssumptions() const { return failedAssumptions_; }

    /// The variables whose value differs from that in the model's previous solution, or in the one
    /// given to `solveClosest`, in order of declaration. Empty unless there are two solutions.
    [[nodiscard]] std::vector<IntVar> changed() const;

    /// The soft constraints that the solution does not meet in full, in order of posting.
    [[nodiscard]] std::vector<ConstraintId> givenUp() const { return givenUp_; }
    /// Their weighted sum, over all levels. Under `MaxMin` and `Leximin`, one minus the degree.
    [[nodiscard]] double cost() const { return cost_; }
    /// Their weighted sum at each level that has a soft constraint.
    [[nodiscard]] std::map<unsigned, double> costByLevel() const { return costByLevel_; }
    /// Under `MaxMin` and `Leximin`, the degree to which the worst-off soft constraint is met.
    [[nodiscard]] std::optional<double> degree() const { return degree_; }

private:
    friend struct detail::ResultAccess;

    Status status_ = Status::Unknown;
    bool exhaustive_ = false;
    std::shared_ptr<detail::Anchor> anchor_;
    std::vector<Value> values_;
    std::optional<Value> objective_;
    std::optional<Value> bound_;
    Statistics stats_;
    std::vector<std::size_t> failedAssumptions_;
    std::vector<std::uint32_t> changed_;
    std::vector<ConstraintId> givenUp_;
    /// The serials of the soft constraints that were posted, increasing.
    std::vector<std::uint32_t> ranked_;
    double cost_ = 0;
    std::map<unsigned, double> costByLevel_;
    std::optional<double> degree_;
};

} // namespace frond
