#pragma once

// Random problems whose conflicts are shortages, or need a case for each order of tasks.

#include "support/random.hpp"

namespace frond::test {

/// A sum, a count, or variables that differ, on five or six small variables.
Rule randomCount(Random& random, const Domains& domains);
Problem randomShortage(Random& random);
/// Choices that differ, each with a cost, and a limit on the costs.
Problem randomBudget(Random& random);
/// Sums with unlike weights, whose relaxation seldom has a whole optimum.
Problem randomKnapsacks(Random& random);
/// Two-valued variables near the limits of `Value`, in sums with huge coefficients.
Problem randomHugeSums(Random& random);
/// Four tasks on two machines that share some of them.
Problem randomSmallShop(Random& random);

} // namespace frond::test
