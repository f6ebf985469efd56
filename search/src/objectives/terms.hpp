#pragma once

#include "propagation/engine.hpp"
#include "propagation/outline.hpp"

#include <vector>

namespace frond::detail {

/// While the present constraints are posted, an objective is at least these terms plus the offset.
/// No variable occurs twice.
struct ObjectiveTerms {
    std::vector<Term> terms;
    Wide offset = 0;
};

/// Reads them from the sum that defines the objective, and from those that define its terms in
/// turn. If there is no such sum, the objective is the only term.
ObjectiveTerms termsOf(const Engine& engine, View objective);

} // namespace frond::detail
