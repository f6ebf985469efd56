#pragma once

#include "limits.hpp"
#include "propagation/engine.hpp"
#include "propagation/summation.hpp"

#include <map>
#include <optional>

namespace frond::detail {

/// A nogood that a sum of rows proves. Like any other, it sleeps while a constraint of its support
/// is retracted.
struct Deduction {
    Facts facts;
    Support support;
    /// Set if all its facts are true.
    std::shared_ptr<const Summation> summation{};
};

/// The linear relaxation of a model. A simplex only proposes multipliers for the rows; they are
/// rounded to whole numbers and the rows added exactly, so no answer depends on floating point.
///
/// It reads the constraints that are posted when it is made. They may be retracted and reinstated
/// while it lives, but not erased.
class Relaxation {
public:
    enum class Finding : std::uint8_t { Feasible, Infeasible, Unfinished, Nothing };

    /// False in a build without Clp, which is left with single rows and with equations.
    static bool hasSimplex();
    /// About the `work()` that it takes to read the model.
    static std::uint64_t workToRead(const Engine& engine);

    /// The engine's root is at a fixpoint.
    Relaxation(Engine& engine, std::optional<View> objective);
    /// Reads what is switched on just before event `time`, which ends a fixpoint.
    Relaxation(Engine& engine, std::optional<View> objective, EventId time);
    ~Relaxation();

    /// Solves it on the domains just before event `time`, with about `allowance` work at most. The
    /// next call goes on from where this one ended.
    Finding solve(EventId time, std::uint64_t allowance, const Limits& limits);
    /// The model has a solution, so `solve` may go straight for the objective.
    void noteSolution();
    /// After `Infeasible`.
    [[nodiscard]] const Deduction& refutation() const;
    /// After `Infeasible`: looks for a refutation with totals that a person can read.
    void clarify(std::uint64_t allowance, const Limits& limits);
    /// After `Feasible`, with an objective: its least value.
    [[nodiscard]] double cost() const;
    /// After `Feasible`: bounds that the objective and the reduced costs imply.
    std::vector<Deduction> tighten();
    /// After `Feasible`: rounds the solution bit by bit. Returns its values if they became whole.
    std::optional<Facts> dive(std::uint64_t allowance, const Limits& limits);
    /// After `Feasible`: those of its values that are whole.
    [[nodiscard]] Facts wholeValues() const;
    /// After `Feasible`: the whole numbers that are nearest to the values of its variables.
    [[nodiscard]] std::map<VarId, Value> roundedValues() const;

    /// After `Feasible`, with an objective: a fact that rounds one of its other values, if there is
    /// one. It learns from the next `solve` what that has cost.
    std::optional<Fact> branch();

    /// So far, in units of about one event of the log.
    [[nodiscard]] std::uint64_t work() const;

private:
    class Solver;
    std::unique_ptr<Solver> solver_;
};

} // namespace frond::detail
