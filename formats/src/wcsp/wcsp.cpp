#include "calls/for_readers.hpp"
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
        problem.model.post(allowsUnlisted ? forbiddenTable(scope, exceptions)
                                          : table(scope, exceptions),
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
    return solveBelowCost(problem.model, problem.upperBound, options);
}

} // namespace frond
