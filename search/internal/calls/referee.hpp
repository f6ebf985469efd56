// A model that was compiled from a file is a fast guess at that file: see
// minizinc/src/problem/judge.hpp. Its referee checks each answer against the file as written.
#pragma once

#include "branching/phases.hpp"
#include "limits.hpp"
#include "model/model_state.hpp"

#include <frond/solve.hpp>

#include <utility>

namespace frond::detail {

/// Thrown by a referee at an answer that is wrong. `refereed` then mends the model and asks again.
struct Overruled {};

/// Each `confirm` returns false if the limits end it, and throws `Overruled`.
class Referee {
public:
    /// What the referee needs of a solution.
    using Snapshot = std::vector<Value>;
    /// A model that needs no referee, and its variables for those that were asked about.
    struct Counterpart {
        Model model;
        std::vector<IntVar> variables;
    };

    virtual ~Referee() = default;

    [[nodiscard]] virtual Snapshot snapshotOf(const Result& solution) const = 0;
    /// That each of the solutions meets all of the constraints.
    virtual bool confirmSolutions(const std::vector<Owner>& constraints,
                                  const std::vector<const Snapshot*>& solutions,
                                  const Limits& limits) = 0;
    /// That no solution of the constraints meets `supposed`, which names no hidden variable.
    virtual bool confirmConflict(const std::vector<Owner>& constraints,
                                 const std::optional<Constraint>& supposed,
                                 const Limits& limits) = 0;
    /// Of what is posted now. Nothing if the limits end it, or if something has no counterpart.
    virtual std::optional<Counterpart> counterpart(const std::vector<IntVar>& variables,
                                                   const Limits& limits) = 0;

    /// How the file's author would search. It may be empty.
    [[nodiscard]] virtual const Branching& advice() const = 0;

    /// Whether the constraint's guess rests on more than comparisons of sums and connectives.
    [[nodiscard]] virtual bool isSuspect(Owner constraint) const = 0;
    /// Has the next `mend` replace all suspect guesses, for answers that cannot be confirmed.
    virtual void doubt() = 0;
    /// Replaces the guesses that are in doubt, if any. Until it has finished, nothing is confirmed.
    virtual void mend(const Limits& limits) = 0;
};

/// The limits, but at least a moment: an answer found at the last instant can still be confirmed.
Limits withTimeToConfirm(const Limits& limits);
/// The share of the limits for work that could use up all of them, so that some is left to confirm.
Limits leavingTimeToConfirm(const Limits& limits);

/// For a solution of all that is posted. True without a referee.
bool confirmSolution(ModelState& state, const Result& solution, const Limits& limits);

/// Calls `ask(model, options)` until no answer is overruled, all within the options' limits.
template <class Options, class Ask>
auto refereed(Model& model, const Options& options, const Ask& ask) {
    if (!Access::state(model).referee)
        return ask(model, options);
    Model held = Access::sharing(model); // A callback may replace or destroy `model`.
    const Limits limits(options.timeLimit, options.stopToken);
    for (Options rest = options;;) {
        Exclusive(held)->referee->mend(limits);
        rest.timeLimit = limits.timeLeft();
        try {
            return ask(held, std::as_const(rest));
        } catch (const Overruled&) {
            continue;
        }
    }
}

/// What a call makes of the solutions.
enum class Aim { BestObjective, Other };
using SolveCall = std::function<Result(Model&, const SolveOptions&)>;

/// Makes the call. With a referee, the result and `onSolution` say only what it confirms.
Result solveRefereed(Model& model, const SolveOptions& options, Aim aim, const SolveCall& call);

} // namespace frond::detail
