#include "support/random.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace frond::test {

namespace {

/// `count` different variables, or all if there are fewer.
Indices distinctScope(Random& random, const Domains& domains, std::size_t count) {
    Indices scope = firstIndices(domains.size());
    random.shuffle(scope);
    scope.resize(std::min(count, scope.size()));
    return scope;
}

Domains domainsAt(const Domains& domains, const Indices& scope) {
    Domains chosen;
    for (const std::size_t variable : scope)
        chosen.push_back(domains[variable]);
    return chosen;
}

/// A comparison whose constant is near the sum of some tuple, so that it is seldom trivial.
Rule randomLinear(Random& random, const Domains& domains, const Values& coefficients) {
    Value constant = random.between(-1, 1);
    for (std::size_t i = 0; i < domains.size(); ++i)
        constant += coefficients[i] * random.pick(domains[i]);
    return linearRule(coefficients, randomComparison(random), constant);
}

Rule randomAtom(Random& random, const Domains& all) {
    Indices scope = distinctScope(random, all, 2 + random.below(2));
    if (random.oneIn(12))
        scope.back() = scope.front();
    const Domains domains = domainsAt(all, scope);
    switch (random.below(10)) {
    case 0:
    case 1:
        return randomRestriction(random, all);
    case 2:
        return on(randomLinear(random, domains, random.values(scope.size(), -3, 3)), scope);
    case 3:
    case 4:
        scope = {scope.front(), scope.back()};
        return on(randomLinear(random, domainsAt(all, scope), {1, -1}), scope);
    case 5:
        return on(tableRule(randomRows(random, domains, 12 * scope.size())), scope);
    case 6:
        return on(forbiddenTableRule(randomRows(random, domains, 12)), scope);
    case 7:
        return on(allDifferentRule(), scope);
    case 8:
        return on(noOverlapRule(random.values(scope.size(), 0, 3)), scope);
    default:
        return on(userRule(forbiddenTableRule(randomRows(random, domains, 12))), scope);
    }
}

Rule randomNegatable(Random& random, const Domains& domains, int depth) {
    Rule rule = randomRule(random, domains, depth);
    return rule.hasNegation ? rule : randomRestriction(random, domains);
}

Rule randomLooseRule(Random& random, const Domains& all) {
    const Indices pair = distinctScope(random, all, 2);
    const Indices triple = distinctScope(random, all, 3);
    switch (random.below(6)) {
    case 0:
        return on(allDifferentRule(), random.oneIn(2) ? pair : triple);
    case 1:
        return on(noOverlapRule(random.values(pair.size(), 1, 2)), pair);
    case 2:
        return on(linearRule(random.values(triple.size(), 1, 2), Comparison::NotEqual,
                             random.between(4, 9)),
                  triple);
    case 3:
        return disjunction({randomAtom(random, all), randomAtom(random, all)});
    default:
        return on(forbiddenTableRule(randomRows(random, domainsAt(all, pair), 10)), pair);
    }
}

} // namespace

Value Random::between(Value min, Value max) {
    return min + static_cast<Value>(below(static_cast<std::size_t>(max - min) + 1));
}

Values Random::values(std::size_t count, Value min, Value max) {
    Values drawn(count);
    std::generate(drawn.begin(), drawn.end(), [&] { return between(min, max); });
    return drawn;
}

void forEachSeed(std::uint64_t count, const std::function<void(Random&)>& test) {
    if (const char* effort = std::getenv("FROND_TEST_EFFORT"))
        count =
            static_cast<std::uint64_t>(std::ceil(std::stod(effort) * static_cast<double>(count)));
    for (std::uint64_t seed = 1; seed <= count; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        test(random);
    }
}

Values randomDomain(Random& random, Value min, Value max, std::size_t maxSize) {
    Values values = range(min, max);
    const std::size_t limit = std::min(maxSize, values.size());
    const std::size_t size = 1 + std::max(random.below(limit), random.below(limit));
    if (random.oneIn(2)) {
        const auto span = static_cast<Value>(size) - 1;
        const Value first = random.between(min, max - span);
        return range(first, first + span);
    }
    random.shuffle(values);
    values.resize(size);
    std::sort(values.begin(), values.end());
    return values;
}

Domains randomDomains(Random& random, std::size_t count, Value min, Value max,
                      std::size_t maxSize) {
    Domains domains(count);
    for (Values& domain : domains)
        domain = randomDomain(random, min, max, maxSize);
    return domains;
}

Values randomTuple(Random& random, const Domains& domains) {
    Values tuple;
    for (const Values& domain : domains)
        tuple.push_back(random.pick(domain));
    return tuple;
}

std::vector<Values> randomRows(Random& random, const Domains& domains, std::size_t maxCount) {
    std::vector<Values> rows(random.below(maxCount + 1));
    for (Values& row : rows) {
        row = randomTuple(random, domains);
        if (!row.empty() && random.oneIn(8))
            row[random.below(row.size())] += random.between(-3, 3);
    }
    return rows;
}

Comparison randomComparison(Random& random) {
    return static_cast<Comparison>(random.below(6));
}

Rule randomRestriction(Random& random, const Domains& domains) {
    const std::size_t variable = random.below(domains.size());
    const Values& domain = domains[variable];
    if (random.oneIn(5))
        return memberRule(variable, randomTuple(random, Domains(domain.size(), domain)));
    const Comparison comparison = randomComparison(random);
    return unaryRule(variable, comparison, random.pick(domain));
}

Rule randomRule(Random& random, const Domains& domains, int depth) {
    if (depth == 0 || !random.oneIn(3))
        return randomAtom(random, domains);
    const Rule first = randomNegatable(random, domains, depth - 1);
    switch (random.below(6)) {
    case 0:
        return negation(first);
    case 1:
        return conjunction({first, randomRule(random, domains, depth - 1)});
    case 2:
        return implication(first, randomRule(random, domains, depth - 1));
    case 3:
        return equivalence(first, randomNegatable(random, domains, depth - 1));
    default:
        return disjunction({first, randomRule(random, domains, depth - 1)});
    }
}

Problem randomProblem(Random& random, std::size_t variables, std::size_t rules) {
    Problem problem{randomDomains(random, variables), {}};
    while (problem.rules.size() < rules)
        problem.rules.push_back(randomRule(random, problem.domains));
    return problem;
}

Problem randomPuzzle(Random& random, std::size_t variables) {
    Problem problem{Domains(variables, range(0, 3)), {}};
    while (problem.rules.size() < 3 * variables)
        problem.rules.push_back(randomLooseRule(random, problem.domains));
    return problem;
}

} // namespace frond::test
