#pragma once

// The one harness for constraints. A constraint gets its tests by stating its plain definition
// and the consistency that it promises:
//
//     checkConstraint([](Random& random) {
//         const Rule rule{"x0 < x1", [](const Variables& x) { return x[0] < x[1]; },
//                         [](const Values& x) { return x[0] < x[1]; }};
//         return Specification{randomDomains(random, 2), rule, Strength::Bounds};
//     });

#include "support/random.hpp"

namespace frond::test {

/// What is true of the domains after a propagation without contradiction.
enum class Strength {
    Checking, ///< If all the variables are fixed, the rule holds.
    Bounds,   ///< Each bound has a support among the integers between the other bounds.
    Domain,   ///< Each value has a support in the other domains.
};

/// A consequence of a constraint, and how well its propagation enforces that consequence.
struct Promise {
    Rule rule;
    Strength strength = Strength::Checking;
};

/// One instance of a constraint. Keep it to a few hundred tuples.
struct Specification {
    Domains domains;
    Rule rule;
    Strength strength = Strength::Checking;
    /// For filtering between the levels: `allDifferent` promises each `!=` at `Domain`.
    std::vector<Promise> alsoPromises{};
    /// Whether `strength` is also reached with one variable in two places.
    bool consistentWithRepeats = false;
};

/// Checks soundness, the promises, each explanation, retraction in every order among random
/// restrictions, and enumeration. It checks all but the promises again with one variable twice,
/// under `!`, and under one of `implies`, `||` and `iff`, as far as the rule has a negation.
void checkConstraint(const Specification& specification, Random& random);
/// The same for one random instance from each of `seeds` seeds.
void checkConstraint(const std::function<Specification(Random&)>& draw, std::uint64_t seeds = 30);

} // namespace frond::test
