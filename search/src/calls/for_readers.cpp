#include "calls/for_readers.hpp"

#include "loop/result_access.hpp"

#include <algorithm>

namespace frond::detail {

Result solveBelowCost(Model& model, Value ceiling, const SolveOptions& options) {
    const auto isSolution = [&](const Result& result) {
        return result.hasSolution() && static_cast<Value>(result.cost()) < ceiling;
    };
    SolveOptions filtered = options;
    if (options.sufficientCost && ceiling > 0)
        filtered.sufficientCost = std::min(*options.sufficientCost, double(ceiling - 1));
    std::stop_source stop;
    const std::stop_callback forward(options.stopToken, [&] { stop.request_stop(); });
    filtered.stopToken = stop.get_token();
    filtered.solutionLimit.reset();
    std::uint64_t solutions = 0;
    filtered.onSolution = [&](Result result) {
        if (!isSolution(result))
            return;
        ResultAccess::stats(result).solutions = ++solutions;
        if (options.onSolution)
            options.onSolution(result);
        if (options.solutionLimit && solutions >= *options.solutionLimit)
            stop.request_stop();
    };
    Result result = solve(model, filtered);
    ResultAccess::stats(result).solutions = solutions;
    if (result.hasSolution() && result.cost() == 0) { // Also if no constraint is soft.
        ResultAccess::status(result) = Status::Optimal;
        ResultAccess::exhaustive(result) = true;
    }
    if (!result.hasSolution() || isSolution(result))
        return result;
    Result none;
    ResultAccess::status(none) = result.isExhaustive() ? Status::Infeasible : Status::Unknown;
    ResultAccess::exhaustive(none) = result.isExhaustive();
    ResultAccess::stats(none) = result.stats();
    return none;
}

} // namespace frond::detail
