#pragma once

// Seeded random domains, rules and problems.

#include "../../kernel/internal/basics/random.hpp"
#include "support/rules.hpp"

#include <cstdint>

namespace frond::test {

/// The search's generator, which gives the same numbers everywhere, with the draws that tests need.
class Random : public detail::Random {
public:
    using detail::Random::Random;

    /// One of `min..max`.
    Value between(Value min, Value max);
    bool oneIn(std::size_t count) { return below(count) == 0; }
    /// `count` of `min..max`, which may repeat.
    Values values(std::size_t count, Value min, Value max);

    template <class Item>
    Item pick(const std::vector<Item>& items) {
        return items[below(items.size())];
    }
};

/// Runs `test` with the seeds `1..count`; a failure prints its seed. The
/// environment variable `FROND_TEST_EFFORT` multiplies `count`; it may be a fraction.
void forEachSeed(std::uint64_t count, const std::function<void(Random&)>& test);

/// Up to `maxSize` values of `min..max`, at least one, with or without holes.
Values randomDomain(Random& random, Value min = -3, Value max = 4, std::size_t maxSize = 5);
Domains randomDomains(Random& random, std::size_t count, Value min = -3, Value max = 4,
                      std::size_t maxSize = 5);
/// One value from each domain.
Values randomTuple(Random& random, const Domains& domains);
/// Up to `maxCount` rows for a table. Some repeat, and some lie outside the domains.
std::vector<Values> randomRows(Random& random, const Domains& domains, std::size_t maxCount);
Comparison randomComparison(Random& random);

/// A comparison or a membership that restricts one variable.
Rule randomRestriction(Random& random, const Domains& domains);
/// Any rule of `rules.hpp` on a few of the variables, with connectives up to `depth` deep.
Rule randomRule(Random& random, const Domains& domains, int depth = 2);
/// A problem that is small enough for the oracle up to about six variables.
Problem randomProblem(Random& random, std::size_t variables, std::size_t rules);
/// A problem of loose rules on two or three variables each. Propagation settles little of it, so
/// a search meets conflicts; about half are infeasible.
Problem randomPuzzle(Random& random, std::size_t variables);

} // namespace frond::test
