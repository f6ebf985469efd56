// The public calls: what a solve starts from, who does the work, and what is kept for the next.

#include "calls/contributors.hpp"
#include "calls/referee.hpp"
#include "loop/result_access.hpp"
#include "parts/solve_by_parts.hpp"
#include "reuse/assumed.hpp"
#include "reuse/losses.hpp"
#include "soft/memory.hpp"
#include "soft/strategies.hpp"

#include <algorithm>

namespace frond {

using namespace detail;

struct detail::History {
    Baseline lastSolution;
    Losses losses;
    AssumedPool assumed;
};

namespace {

/// With at most an objective to rank solutions by, one search does it all.
Result searchOnce(ModelState& state, const Baseline& baseline, SolveOptions options,
                  const Limits& limits) {
    state.soft->totals.keepOnly(state, {});
    const Facts reused = options.reuseSolution ? baseline.toTry(state, options) : Facts{};
    Guide guide;
    if (options.reuseSolution)
        guide.prefer(reused, Guide::usualPatience);
    Purpose purpose{.guide = &guide, .enlist = enlistAll(state, options, reused)};
    if (state.objective)
        purpose.goal = goalOf(state, *state.objective);
    if (options.onSolution && !baseline.facts().empty())
        options.onSolution = [&baseline, report = std::move(options.onSolution)](Result solution) {
            baseline.markChanges(solution);
            report(solution);
        };

    Result result = search(state, purpose, options, limits);
    if (purpose.goal && options.reuseSolution && result.status() == Status::Optimal) {
        const View goal = purpose.goal->view;
        const Value best = goal.orient(ResultAccess::values(result)[goal.var()]);
        baseline.drawCloser(state, result, {atMost(goal, best)}, options, limits);
    }
    baseline.markChanges(result);
    return result;
}

Result solveWhole(ModelState& state, const Baseline& baseline, std::optional<Tier> distance,
                  const SolveOptions& options, const Limits& limits) {
    if (!distance && !options.preferStable && !steersSearches(options.strategy) &&
        softsOf(state).posted(state).empty())
        return searchOnce(state, baseline, options, limits);
    const Ranking ranking(state, options, std::move(distance), state.history->losses);
    return optimize(state, ranking, baseline, options, limits);
}

/// `distance`, if there is one, comes before all else that ranks solutions.
Result solveFrom(ModelState& state, const Baseline& baseline, std::optional<Tier> distance,
                 const SolveOptions& options) {
    const Limits limits(options.timeLimit, options.stopToken);
    checkOptions(state, {}, options);
    const auto isAtFixpoint = [&] {
        return state.engine.propagateAtRest([&] { return limits.reached(); }) == Outcome::Fixpoint;
    };
    History& history = *state.history;
    if (isAtFixpoint()) {
        history.losses.countLosses(state.engine);
        history.losses.noteDomains(state.engine);
    }

    Assumed assumed(state, history.assumed, options.assuming);
    std::optional<Result> byParts;
    if (!distance && isAtFixpoint())
        byParts = solveByParts(state, baseline, options, limits, [&](auto& start, auto& own) {
            return solveWhole(state, start, {}, own, Limits(own.timeLimit, own.stopToken));
        });
    Result result = byParts ? std::move(*byParts)
                            : solveWhole(state, baseline, std::move(distance), options, limits);
    assumed.finish(result, [&] { return limits.reached(); });
    // A value that the search ruled out was not lost to a change.
    if (isAtFixpoint())
        history.losses.noteDomains(state.engine);
    if (result.hasSolution())
        history.lastSolution = Baseline(state, result);
    ResultAccess::stats(result).time = limits.elapsed();
    return result;
}

Result solveAsPosted(Model& model, const SolveOptions& options) {
    const Exclusive state(model);
    return solveFrom(*state, state->history->lastSolution, std::nullopt, options);
}

Result closestAsPosted(Model& model, const Result& target, const SolveOptions& options,
                       const std::vector<ChangeWeight>& weights) {
    const Exclusive state(model);
    if (!target.hasSolution())
        throw Error("solveClosest needs a result that has a solution");
    if (ResultAccess::anchor(target) != state->anchor.get())
        throw Error("the result belongs to another model");
    if (options.comparator)
        throw Error("solveClosest ranks by distance first, so it takes no comparator");
    const Baseline baseline(*state, target);
    return solveFrom(*state, baseline, distanceFrom(*state, baseline, weights), options);
}

Result enumerateAsPosted(Model& model, const SolveOptions& options) {
    const Exclusive state(model);
    const Limits limits(options.timeLimit, options.stopToken);
    Assumed assumed(*state, state->history->assumed, options.assuming);
    Result result = search(*state, {.enumerates = true}, options, limits);
    assumed.finish(result, [&] { return limits.reached(); });
    return result;
}

} // namespace

Result solve(Model& model, const SolveOptions& options) {
    ModelState& state = Access::state(model);
    const bool ranksByMore =
        state.referee && (options.preferStable || !softsOf(state).posted(state).empty());
    return solveRefereed(model, options, ranksByMore ? Aim::Other : Aim::BestObjective,
                         solveAsPosted);
}

Result solveClosest(Model& model, const Result& target, const SolveOptions& options,
                    const std::vector<ChangeWeight>& weights) {
    return solveRefereed(model, options, Aim::Other, [&](Model& held, const SolveOptions& rest) {
        return closestAsPosted(held, target, rest, weights);
    });
}

Result enumerate(Model& model, const SolveOptions& options) {
    return solveRefereed(model, options, Aim::Other, enumerateAsPosted);
}

std::uint64_t timesLost(const Model& model, const IntVar& variable, Value value) {
    ModelState& state = Access::state(model);
    for (const Losses::Run& run : state.history->losses.runsOf(state.view(variable).var()))
        if (run.values.min <= value && value <= run.values.max)
            return static_cast<std::uint64_t>(run.count);
    return 0;
}

} // namespace frond
