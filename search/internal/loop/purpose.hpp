#pragma once

#include "limits.hpp"
#include "objectives/goal.hpp"

#include <frond/solve.hpp>

namespace frond::detail {

class Courier;
class Guide;

/// What a search is for. With neither a goal nor `enumerates`, it stops at the first solution.
struct Purpose {
    std::optional<Goal> goal{};
    bool enumerates = false;
    /// Facts that hold for this search. `Infeasible` and `Optimal` then mean "given these".
    Facts given{};
    /// Decisions to make first.
    Guide* guide = nullptr;
    /// Hears of each solution, and returns whether it ends the search.
    std::function<bool(const Result&)> suffices{};
    /// Set in a search that assists another.
    Courier* courier = nullptr;
};

/// Throws `Error` for options that do not fit the model, the purpose or each other.
void checkOptions(const ModelState& state, const Purpose& purpose, const SolveOptions& options);
/// Adds the counts of one search to those of a call that makes several.
void addCounts(Statistics& total, const Statistics& part);

/// Runs one search on a model that the caller holds `Exclusive`. `options.timeLimit` and
/// `options.stopToken` act through `limits`, which several searches may share.
Result search(ModelState& state, const Purpose& purpose, const SolveOptions& options,
              const Limits& limits);

} // namespace frond::detail
