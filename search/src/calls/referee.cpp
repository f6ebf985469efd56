#include "calls/referee.hpp"

#include "loop/result_access.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>

namespace frond::detail {
namespace {

/// All that is left of a result whose solution or proof is not confirmed.
Result unconfirmed(const Result& result) {
    Result nothing;
    ResultAccess::stats(nothing) = result.stats();
    return nothing;
}

/// What the search took for granted beside the posted constraints.
std::vector<Constraint> suppositionsOf(const Result& result, const SolveOptions& options) {
    std::vector<Constraint> supposed = options.symmetryBreaking;
    if (result.hasSolution())
        supposed.insert(supposed.end(), options.assuming.begin(), options.assuming.end());
    for (const std::size_t index : result.failedAssumptions())
        supposed.push_back(options.assuming[index]);
    return supposed;
}

Result confirmed(Result result, ModelState& state, const SolveOptions& options, Aim aim,
                 const Limits& limits) {
    std::vector<Constraint> supposed = suppositionsOf(result, options);
    const auto isRuledOut = [&] {
        return state.referee->confirmConflict(state.engine.postings().posted(),
                                              supposed.empty() ? std::nullopt
                                                               : std::optional(allOf(supposed)),
                                              withTimeToConfirm(limits));
    };
    if (result.status() == Status::Infeasible)
        return isRuledOut() ? result : unconfirmed(result);
    if (!result.hasSolution() || !confirmSolution(state, result, limits))
        return unconfirmed(result);
    if (aim != Aim::BestObjective || !state.objective)
        return result;

    const auto& [expression, maximize] = *state.objective;
    const Value best = result.objective().value_or(0);
    supposed.push_back(maximize ? expression > best : expression < best);
    if (result.status() != Status::Optimal || !isRuledOut()) {
        ResultAccess::status(result) = Status::Feasible;
        ResultAccess::exhaustive(result) = false;
        ResultAccess::bound(result).reset();
    }
    return result;
}

} // namespace

Limits withTimeToConfirm(const Limits& limits) {
    constexpr Limits::Seconds moment(1);
    if (limits.reached())
        return {moment, {}};
    const std::optional<Limits::Seconds> left = limits.timeLeft();
    return {left ? std::optional(std::max(*left, moment)) : std::nullopt, limits.stopToken()};
}

Limits leavingTimeToConfirm(const Limits& limits) {
    constexpr double share = 0.75;
    const std::optional<Limits::Seconds> left = limits.timeLeft();
    return {left ? std::optional(*left * share) : std::nullopt, limits.stopToken()};
}

bool confirmSolution(ModelState& state, const Result& solution, const Limits& limits) {
    if (!state.referee)
        return true;
    const Referee::Snapshot snapshot = state.referee->snapshotOf(solution);
    return state.referee->confirmSolutions(state.engine.postings().posted(), {&snapshot},
                                           withTimeToConfirm(limits));
}

Result solveRefereed(Model& model, const SolveOptions& options, Aim aim, const SolveCall& call) {
    const std::shared_ptr<Referee> referee = Access::state(model).referee;
    if (!referee)
        return call(model, options);
    if (aim == Aim::Other)
        referee->doubt();
    return refereed(model, options, [&](Model& held, SolveOptions rest) {
        ModelState& state = Access::state(held);
        const Limits limits(rest.timeLimit, rest.stopToken);
        referee->counterpart({}, limits); // Compiles now, while there is time.
        rest.timeLimit = limits.timeLeft();
        if (options.onSolution)
            rest.onSolution = [&](const Result& solution) {
                if (confirmSolution(state, solution, limits))
                    options.onSolution(solution);
            };
        return confirmed(call(held, rest), state, options, aim, limits);
    });
}

} // namespace frond::detail
