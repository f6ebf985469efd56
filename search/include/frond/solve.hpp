#pragma once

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
};

/// When `Strategy::Learning` takes back all its decisions. Lengths count conflicts.
struct Restarts {
    enum class Kind { Automatic, Never, Constant, Linear, Geometric, Luby };

    Kind kind = Kind::Automatic;
    std::uint64_t scale = 100;
    /// The growth of `Geometric`.
    double base = 1.5;
};

struct Assignment {
    IntVar variable;
    Value value = 0;
};

/// Callbacks may read the model but not change it. An exception from one ends the search cleanly
/// and reaches the caller.
struct SolveOptions {
    Strategy strategy = Strategy::Learning;
    std::optional<std::chrono::duration<double>> timeLimit{};
    /// The same seed, on a model with the same history, gives the same run.
    std::uint64_t seed = 0;
    std::stop_token stopToken{};
    /// Called with each solution: each improvement, or each one of an enumeration.
    std::function<void(const Result&)> onSolution{};
    std::optional<std::uint64_t> solutionLimit{};
    /// Stops after this many conflicts. `PathRepair`, which makes one move for each, gives up after
    /// 100,000 moves without a solution unless this or `timeLimit` is set.
    std::optional<std::uint64_t> conflictLimit{};

    /// Chooses the next decision: a comparison of one variable with a value, such as `x <= 3`, that
    /// is neither true nor false yet. When it returns nothing, the search chooses for itself.
    std::function<std::optional<Constraint>()> branching{};
    /// Lets `Learning` ignore `branching` after every other restart.
    bool freeSearch = false;
    /// For `Dbt`, `MacDbt` and `PathRepair`: given the decisions of a contradiction, oldest first,
    /// returns the index of the one to retract. A decision on a hidden variable is empty. Answers
    /// stay right whatever it picks, but only picking the newest is sure to end.
    std::function<std::size_t(const std::vector<std::optional<Condition>>&)> selectConstraint{};
    Restarts restarts{};
    /// Values to try first, in this order. They need not be complete or consistent.
    std::vector<Assignment> hint{};
    /// Constraints for this search only. The caller vouches that they leave a best solution if
    /// there is any; a proof that uses them blames every posted constraint.
    std::vector<Constraint> symmetryBreaking{};
    /// For `enumerate`: solutions count as the same if they agree on these. By default, on all.
    std::optional<std::vector<IntVar>> distinctOn{};
};

/// Finds one solution, or the best one if the model has an objective. Afterwards the model holds
/// no trace of the search but nogoods, which drop no solution.
Result solve(Model& model, const SolveOptions& options = {});

/// Passes each solution to `options.onSolution`, once, whatever the objective. Throws `Error` for a
/// strategy that is incomplete.
Result enumerate(Model& model, const SolveOptions& options = {});

} // namespace frond
