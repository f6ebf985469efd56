#pragma once

#include <frond/bindings.hpp>
#include <frond/model.hpp>
#include <frond/result.hpp>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

namespace frond {

/// What a search retracts at a contradiction, and what it records.
enum class Strategy {
    Learning,     ///< Learns a first-UIP nogood, jumps back to where it asserts, and restarts.
    Backtracking, ///< Retracts the newest decision.
    Cbj,          ///< Retracts the newest decision to blame and all after it (Prosser 1993).
    Dbt,          ///< Retracts only that decision, with forward checking (Ginsberg 1993).
    MacDbt,       ///< The same with full propagation (Jussien, Debruyne and Boizumault 2000).
    PathRepair,   ///< Negates any decision to blame; incomplete (Jussien and Lhomme 2000).

    /// Holds a troubled decision while it moves others (Verfaillie and Schiex 1994).
    LocalChanges,
    /// The same, but holds it until it is refuted (Minton et al. 1992).
    HeuristicRepair,

    /// Best first over sets of soft constraints to give up, led by explanations (Jussien 2001).
    Relax,
    /// Depth first, with forward checking (Freuder and Wallace 1992).
    BranchAndBound,
    /// Improves one region at a time, by enumeration of global revisions (Meyer auf'm Hofe 1998).
    Egr,
    /// Gives a variable in conflict its best value; incomplete (Minton et al. 1992).
    MinConflicts,

    /// Solves each part of the constraint graph for each value of the variables that connect it
    /// (Bertelè and Brioschi 1972). `Learning` does so too, where that pays.
    Decomposition,
};

/// How solutions that give up different soft constraints compare.
enum class Criterion {
    Hierarchy,   ///< The least weighted sum at level 0, then at level 1, and so on.
    WeightedSum, ///< The least weighted sum, whatever the levels.
    MaxMin,      ///< Fuzzy: the highest degree for the worst-off constraint.
    Leximin,     ///< The same; ties go to the second worst, and so on.
};

/// How `Strategy::MinConflicts` leaves a local minimum.
struct Noise {
    /// The chance that a move takes a random value in place of the best one, within 0..1.
    double randomWalk = 0.05;
    /// Starts afresh after this many moves.
    std::optional<std::uint64_t> restartAfter{};
};

/// When `Learning` and `PathRepair` take back all their decisions. Lengths count conflicts.
struct Restarts {
    /// Run n, from 1, has the length `scale`, `scale * n`, `scale * base^(n-1)`, or `scale` times
    /// the n-th term of the sequence of Luby et al. (1993). `Automatic` leaves it to the strategy.
    enum class Kind { Automatic, Never, Constant, Linear, Geometric, Luby };

    Kind kind = Kind::Automatic;
    /// At least 1.
    std::uint64_t scale = 100;
    /// The growth of `Geometric`, at least 1.
    double base = 1.5;
};

/// `variable == value`, as part of `SolveOptions::hint`.
struct Assignment {
    IntVar variable;
    Value value = 0;
};

/// The methods that take turns with the complete search of `Learning`. Each gets a share of the
/// work that follows its success. None runs against a `branching` without `freeSearch`.
struct SearchTurns {
    /// Searches parts of the best solution again, with the rest as it is.
    bool neighbourhoods = true;
    /// Raises the bound of an objective that is a sum, by sets of terms that cannot all be least.
    bool cores = true;
    /// Changes values to mend the constraints that they break, for a first solution or a cheaper
    /// one. Until the first, it also searches for exact covers.
    bool repair = true;
    /// The work of the complete search before the first turn, in changes of a domain. At least 1.
    std::uint64_t firstAfter = 1'000'000;
    /// In a model that is as `readFlatZinc` made it, looks for variables that can change places,
    /// so that a proof need not try them both ways.
    bool symmetries = true;
};

/// The limit of `SolveOptions::threads`.
inline constexpr std::size_t maxThreads = 256;

/// Callbacks may read the model but not change it. An exception from one ends the search cleanly
/// and reaches the caller. The `Result` that one gets is valid during the call; copy it to keep it.
struct SolveOptions {
    Strategy strategy = Strategy::Learning;
    /// At a limit or a stop request, the result holds the best solution so far.
    std::optional<std::chrono::duration<double>> timeLimit{};
    /// The same seed, on a model with the same history, gives the same run.
    std::uint64_t seed = 0;
    std::stop_token stopToken{};
    /// Called with each solution: each improvement, or each one of an enumeration.
    std::function<void(const Result&)> onSolution{};
    /// Stops after this many solutions.
    std::optional<std::uint64_t> solutionLimit{};
    /// Stops after this many conflicts. `PathRepair`, which makes one move for each, gives up after
    /// 100,000 moves without a solution unless this or `timeLimit` is set. `MinConflicts` counts
    /// its moves as conflicts too, and likewise gives up after 10,000 without a better solution.
    std::optional<std::uint64_t> conflictLimit{};
    /// From 1 to `maxThreads`. The further threads run `Learning` on copies of the model, and runs
    /// are no longer reproducible. Callbacks and users' propagators run on the calling thread
    /// alone, and `conflictLimit` counts its conflicts. `enumerate` uses one. See docs/threads.md.
    std::size_t threads = 1;

    /// Chooses the next decision: a comparison of one variable with a value, such as `x <= 3`, that
    /// is neither true nor false yet. When it returns nothing, the search chooses for itself.
    std::function<std::optional<Constraint>()> branching{};
    /// Lets `Learning` ignore `branching` for half of its work, and two thirds after a solution.
    bool freeSearch = false;
    /// For `Dbt`, `MacDbt` and `PathRepair`: given the decisions of a contradiction, oldest first,
    /// returns the index of the one to retract. A decision on a hidden variable is empty. Answers
    /// stay right whatever it picks, but only picking the newest is sure to end.
    std::function<std::size_t(const std::vector<std::optional<Condition>>&)> selectConstraint{};
    Restarts restarts{};
    /// Values to try first, in this order. They need not be complete or consistent.
    std::vector<Assignment> hint{};
    /// Constraints for this search only. The caller vouches that they leave a best solution if
    /// there is any. What is learned from them goes with them; but see `keepSymmetryProof`.
    std::vector<Constraint> symmetryBreaking{};
    /// For `enumerate`: solutions count as the same if they agree on these. By default, on all.
    std::optional<std::vector<IntVar>> distinctOn{};

    /// Starts from the model's previous solution, if it has one. `hint` and `branching` come first.
    bool reuseSolution = true;
    /// Among solutions that are equal otherwise, finds one whose values were lost least often; see
    /// `timesLost` (Wallace and Freuder 1998).
    bool preferStable = false;

    /// Soft constraints come before the objective, which breaks their ties. Under `MaxMin` and
    /// `Leximin`, a priority or a cost above 1 throws `Error`.
    Criterion criterion = Criterion::Hierarchy;
    /// With soft constraints, stops at the first solution whose `Result::cost` is at most this.
    std::optional<double> sufficientCost{};
    /// For `Relax`, in place of `criterion`: whether it is better to give up the first set than the
    /// second. It must be a strict weak order in which no set is better than a subset of it.
    std::function<bool(const std::vector<ConstraintId>&, const std::vector<ConstraintId>&)>
        comparator{};
    /// For `Egr`, in place of its own enumeration: given the best solution so far, returns the
    /// variables that may change next. An empty region ends the search.
    std::function<std::vector<IntVar>(const Result&)> chooseRegion{};
    Noise noise{};

    /// Constraints for this search only: its answer holds given these. If there is no solution,
    /// `Result::failedAssumptions` says which are to blame. What is learned from them sleeps, and
    /// wakes when a later call assumes the same comparison with a value, or the same `Constraint`.
    std::vector<Constraint> assuming{};
    /// Keeps with the model a final proof that used `symmetryBreaking`, blaming every posted
    /// constraint. If those constraints break their promise, later answers are wrong.
    bool keepSymmetryProof = false;

    /// Stops at a solution whose `Result::gap` is at most this, which is zero or more.
    std::optional<double> gapLimit{};
    /// Called when `Result::bound` has moved between solutions. There may be no solution yet.
    std::function<void(const Result&)> onBound{};
    SearchTurns turns{};
    /// The variables that settle all others, for neighbourhoods to choose from. By default, all.
    std::vector<IntVar> decisionVariables{};
    /// For `Learning`, beside its own neighbourhoods: given the best solution, returns the values
    /// to keep while the rest is searched again. Those that rule out a better one are passed over.
    std::function<std::vector<Assignment>(const Result&)> neighbourhood{};

    /// The work that the linear relaxation may do at first, as a share of that of the search. The
    /// share then follows its success. 0 turns it off, and infinity consults it before each
    /// decision.
    double relaxationShare = 0.03;
};

/// Finds one solution, or the best one if the model has soft constraints or an objective.
/// Afterwards the model holds no trace of the search but the solution, to start from next time,
/// and nogoods, which drop no solution. Throws `Error` for an option that is out of range or that
/// the strategy cannot honour; `restarts`, `freeSearch` and `noise` only tune those that they name.
Result solve(Model& model, const SolveOptions& options = {});

/// Passes each solution to `options.onSolution`, once, whatever the objective and the soft
/// constraints. Throws `Error` for a strategy that is incomplete or only optimises.
Result enumerate(Model& model, const SolveOptions& options = {});

/// What it costs `solveClosest` to change a variable; 1 for those that are not named.
struct ChangeWeight {
    IntVar variable;
    double weight = 1;
};

/// Finds the solution that changes the fewest variables of `target`, or the least weight of them.
/// Soft constraints and the objective only break ties. Throws `Error` unless `target` is a solution
/// that this model once had.
Result solveClosest(Model& model, const Result& target, const SolveOptions& options = {},
                    const std::vector<ChangeWeight>& weights = {});

/// How often a value has left its domain from one solve to the next.
std::uint64_t timesLost(const Model& model, const IntVar& variable, Value value);
template <detail::Number Sought = Value>
std::uint64_t timesLost(const Model& model, const IntVar& variable, Sought value) {
    return timesLost(model, variable, detail::exactly(value));
}

} // namespace frond

namespace frond::detail {

template <>
inline constexpr auto firstMembers<SolveOptions> = std::tuple{
    &SolveOptions::strategy,       &SolveOptions::timeLimit,        &SolveOptions::seed,
    &SolveOptions::stopToken,      &SolveOptions::onSolution,       &SolveOptions::solutionLimit,
    &SolveOptions::conflictLimit,  &SolveOptions::threads,          &SolveOptions::branching,
    &SolveOptions::freeSearch,     &SolveOptions::selectConstraint, &SolveOptions::restarts,
    &SolveOptions::hint,           &SolveOptions::symmetryBreaking, &SolveOptions::distinctOn,
    &SolveOptions::reuseSolution,  &SolveOptions::preferStable,     &SolveOptions::criterion,
    &SolveOptions::sufficientCost, &SolveOptions::comparator,       &SolveOptions::chooseRegion,
    &SolveOptions::noise};

} // namespace frond::detail
