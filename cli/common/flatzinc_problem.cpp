#include "common/flatzinc_problem.hpp"

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace frond::cli {

void printWarnings(std::string_view program, const FlatZincProblem& problem) {
    for (const std::string& warning : problem.warnings)
        std::cerr << program << ": warning: " << warning << '\n';
}

bool isUnbounded(const FlatZincProblem& problem, const Result& result) {
    if (result.status() != Status::Optimal)
        return false;
    const IntVar& objective = problem.model.objective()->expression.terms().front().variable;
    const auto isObjective = [&](const IntVar& x) { return x.sameAs(objective); };
    // Constraints such as `y = 3 * x` stop a variable just short of the end.
    const auto isAtEnd = [&](const IntVar& x) {
        return std::abs(result.value(x)) > maxValue - maxValue / 1024;
    };
    const std::vector<IntVar>& unbounded = problem.unbounded;
    return std::any_of(unbounded.begin(), unbounded.end(), isObjective) &&
           std::any_of(unbounded.begin(), unbounded.end(), isAtEnd);
}

} // namespace frond::cli
