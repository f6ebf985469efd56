// Tells an optimum from an objective that has only run to the end of the range of values.

#include <frond/flatzinc.hpp>
#include <frond/minizinc.hpp>

#include <algorithm>
#include <cstdlib>

namespace frond {
namespace {

/// Those of `unbounded` that are in the objective, if `result` is optimal.
std::vector<IntVar> unboundedGoals(const Model& model, std::vector<IntVar> unbounded,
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
bool isAnyAtEnd(const std::vector<IntVar>& variables, const Result& result) {
    return std::any_of(variables.begin(), variables.end(), [&](const IntVar& x) {
        return std::abs(result.value(x)) > maxValue - maxValue / 1024;
    });
}

} // namespace

bool isUnbounded(const FlatZincProblem& problem, const Result& result) {
    return !unboundedGoals(problem.model, problem.unbounded, result).empty() &&
           isAnyAtEnd(problem.unbounded, result);
}

bool isUnbounded(const MiniZincProblem& problem, const Result& result) {
    // No branching keeps the other variables small here, so their values prove nothing.
    return isAnyAtEnd(unboundedGoals(problem.model, problem.unbounded, result), result);
}

} // namespace frond
