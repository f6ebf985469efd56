#include "flatzinc/unbounded.hpp"

#include <frond/flatzinc.hpp>

#include <algorithm>
#include <cstdlib>

namespace frond {

using namespace detail;

std::vector<IntVar> detail::unboundedGoals(const Model& model, std::vector<IntVar> unbounded,
                                           const Result& result) {
    if (result.status() != Status::Optimal || !model.objective())
        return {};
    const std::vector<LinearExpr::Term>& terms = model.objective()->expression.terms();
    std::erase_if(unbounded, [&](const IntVar& x) {
        return std::none_of(terms.begin(), terms.end(),
                            [&](const LinearExpr::Term& term) { return term.variable.sameAs(x); });
    });
    return unbounded;
}

/// Constraints such as `y = 3 * x` stop a variable just short of the end.
bool detail::isAnyAtEnd(const std::vector<IntVar>& variables, const Result& result) {
    return std::any_of(variables.begin(), variables.end(), [&](const IntVar& x) {
        return std::abs(result.value(x)) > maxValue - maxValue / 1024;
    });
}

bool isUnbounded(const FlatZincProblem& problem, const Result& result) {
    return !unboundedGoals(problem.model, problem.unbounded, result).empty() &&
           isAnyAtEnd(problem.unbounded, result);
}

} // namespace frond
