#include "flatzinc/unbounded.hpp"

#include <frond/minizinc.hpp>

namespace frond {

using namespace detail;

bool isUnbounded(const MiniZincProblem& problem, const Result& result) {
    // No branching keeps the other variables small here, so their values prove nothing.
    return isAnyAtEnd(unboundedGoals(problem.model, problem.unbounded, result), result);
}

} // namespace frond
