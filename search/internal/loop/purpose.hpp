#pragma once

#include "limits.hpp"
#include "objectives/goal.hpp"
#include "objectives/incumbent.hpp"

#include <frond/solve.hpp>

namespace frond::detail {

class Arena;
class Contributor;
class Courier;
class Guide;
class Scribe;

/// Effort, counted so that a seed fixes the run. A unit is about what one event costs to propagate.
using Work = std::uint64_t;

using Contributors = std::vector<std::unique_ptr<Contributor>>;
/// Makes the contributors of one thread, on that thread.
using Enlist = std::function<Contributors(const Arena&)>;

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
    /// Those that take turns with a search that learns, and whose guide assumes nothing.
    Enlist enlist{};
    /// With a goal: a solution to beat. It is not reported, so `Infeasible` means "none better".
    std::optional<Incumbent> toBeat{};
    /// If set, the work of the search is added to it.
    Work* work = nullptr;
    /// Records the proof of a search that learns.
    Scribe* scribe = nullptr;
    Work workLimit = ~Work{0};
    /// See `Arena::offerRestriction`.
    std::optional<Fact> restriction{};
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
