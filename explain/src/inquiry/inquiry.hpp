#pragma once

#include "calls/referee.hpp"
#include "limits.hpp"
#include "model/model_state.hpp"
#include "relaxation/relaxation.hpp"

#include <frond/solve.hpp>

namespace frond::detail {

class Scribe;

/// Constraints that the user posted, in order of posting.
using Owners = std::vector<Owner>;

/// Constraints that have no solution, given the supposition.
struct Core {
    Owners constraints;
    /// If not, they have none at all.
    bool usesSupposition = false;
};

/// One question to a live model. It may suppose one further constraint, and try out subsets of the
/// user's by retracting the rest, which keeps every nogood that a subset supports. However it ends,
/// the constraints that were posted at its start are posted again, and no others.
class Inquiry {
public:
    /// Throws `Error` inside another call on the model, or for a bad time limit.
    Inquiry(Model& model, std::optional<Limits::Seconds> timeLimit, std::stop_token stopToken)
        : state_(model), limits_(timeLimit, std::move(stopToken)) {}
    Inquiry(const Inquiry&) = delete;
    Inquiry& operator=(const Inquiry&) = delete;
    ~Inquiry() { restore(); }

    [[nodiscard]] ModelState& state() const { return *state_; }
    [[nodiscard]] Engine& engine() const { return state_->engine; }
    [[nodiscard]] const Limits& limits() const { return limits_; }
    /// Those that were posted at the start.
    const Owners& constraints();

    /// In place of any earlier supposition. No explanation names it.
    void suppose(const Constraint& constraint);
    void dropSupposition();
    /// `none` if there is none.
    [[nodiscard]] Owner supposition() const { return supposition_; }
    /// Of the user's constraints, leaves exactly these posted, whatever their premises.
    void keepOnly(const Owners& wanted);
    /// Until the next call, `keepOnly` and `blame` know only these posted constraints. The others
    /// stay as they are, like permanent ones.
    void confineTo(std::optional<Owners> scope);
    /// Those of them that the user posted, each once.
    [[nodiscard]] Owners usersOwn(const std::vector<Owner>& owners) const;
    /// The hard ones that are posted and can be retracted, in the order given.
    [[nodiscard]] Owners postedAmong(const std::vector<ConstraintId>& ids) const;

    Outcome propagate();
    /// For work that an answer needs even at the limit: it gets a moment of grace.
    Outcome propagateWithGrace();
    /// Looks for any one solution. After `Status::Infeasible` the engine is in conflict.
    Result solve(SolveOptions options = {});
    /// Solves the relaxation at the root. If it refutes what is posted, the engine gets a nogood.
    Relaxation::Finding refuteBySum(Relaxation& relaxation) {
        return refuteBySum(relaxation, limits_, nullptr);
    }
    /// The same within other limits. A scribe hears of the sum behind the nogood.
    Relaxation::Finding refuteBySum(Relaxation& relaxation, const Limits& limits, Scribe* scribe);
    /// What one solution of the relaxation may take: a second or two, or more if more has paid.
    [[nodiscard]] std::uint64_t workOfASum() const { return workOfASum_; }
    /// What the engine's conflict, or a true fact, rests on.
    [[nodiscard]] Core blameConflict() const { return blame(engine().conflict()); }
    [[nodiscard]] Core blame(const Conflict& conflict) const;

    /// Shrinking shows that `needed` is: the solution meets all else in `core`. A referee checks
    /// it.
    void noteWitness(const Owners& core, Owner needed, const Result& solution);
    [[nodiscard]] std::map<Owner, Referee::Snapshot>& witnesses() { return witnesses_; }
    /// Does work that could use up the time limit, but leaves some for the referee, if there is
    /// one.
    bool sparingTime(const std::function<bool()>& work);

    /// Puts the model back and propagates it, which a destructor cannot: a propagator may throw.
    void finish();

private:
    void restore();

    Exclusive state_;
    Limits limits_;
    std::uint64_t workOfASum_ = 20'000'000;
    /// Listed on demand, so that a question that only reads costs nothing per constraint.
    std::optional<Owners> constraints_;
    /// Sorted; see `confineTo`.
    std::optional<Owners> scope_;
    /// Indirect constraints outside the scope, which would leave with premises inside it.
    Owners followers_;
    Owner supposition_ = none;
    bool hasChangedModel_ = false;
    std::map<Owner, Referee::Snapshot> witnesses_;
};

} // namespace frond::detail
