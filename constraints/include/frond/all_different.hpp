#pragma once

#include <frond/constraint.hpp>

#include <vector>

namespace frond {

/// How much a constraint prunes. Each level removes more values than the one before, at more cost.
enum class Consistency {
    Value,  ///< Values that clash with a fixed variable.
    Bounds, ///< Also bounds that have no support between the other variables' bounds.
    Domain, ///< Every value that is part of no solution of the constraint.
};

/// No two of the variables take the same value.
Constraint allDifferent(std::vector<IntVar> variables,
                        Consistency consistency = Consistency::Value);

} // namespace frond
