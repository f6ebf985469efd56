#include "loop/result_access.hpp"
#include "wcsp/wcsp_parser.hpp"

#include <frond/soft.hpp>
#include <frond/table.hpp>
#include <frond/wcsp.hpp>

#include <algorithm>

namespace frond {

using namespace detail;

namespace {

void postFunction(WcspProblem& problem, const wcsp::CostFunction& function) {
    std::vector<IntVar> scope;
    scope.reserve(function.scope.size());
    for (const std::size_t index : function.scope)
        scope.push_back(problem.variables[index]);
    const auto isAllowed = [&](Value cost) { return cost < problem.upperBound; };
    const auto rating = [&](Value cost) {
        return double(std::min(cost, function.table.highestCost));
    };
    const bool allowsUnlisted = isAllowed(function.table.otherwise);

    std::vector<std::vector<Value>> exceptions;
    std::vector<RatedRow> rows;
    for (const auto& [values, cost] : function.table.costs()) {
        if (isAllowed(cost) != allowsUnlisted)
            exceptions.push_back(values);
        rows.push_back({values, rating(cost)});
    }
    if (!allowsUnlisted || !exceptions.empty())
        problem.model.post((allowsUnlisted ? forbiddenTable : table)(scope, exceptions),
                           function.label);
    if (function.table.highestCost > 0)
        postCosts(problem.model, scope, rows, rating(function.table.otherwise), {}, function.label);
}

} // namespace

WcspProblem readWcsp(const Source& source) {
    // Posting is slow, so a fault at the end of the file must be found first.
    for (wcsp::Parser check(source); check.next();) {
    }
    wcsp::Parser parser(source);
    WcspProblem problem{parser.name(), {}, {}, parser.upperBound()};
    for (const Value size : parser.domainSizes())
        problem.variables.push_back(
            problem.model.intVar(0, size - 1, 'x' + std::to_string(problem.variables.size())));
    while (const std::optional<wcsp::CostFunction> function = parser.next())
        postFunction(problem, *function);
    return problem;
}

Result solveWcsp(WcspProblem& problem, const SolveOptions& options) {
    const auto isSolution = [&](const Result& result) {
        return result.hasSolution() && static_cast<Value>(result.cost()) < problem.upperBound;
    };
    SolveOptions filtered = options;
    if (options.sufficientCost && problem.upperBound > 0)
        filtered.sufficientCost = std::min(*options.sufficientCost, double(problem.upperBound - 1));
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
    Result result = solve(problem.model, filtered);
    ResultAccess::stats(result).solutions = solutions;
    if (result.hasSolution() && result.cost() == 0) { // Also if no function is soft.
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

} // namespace frond
