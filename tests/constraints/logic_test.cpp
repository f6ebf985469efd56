#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

using namespace frond;
using namespace frond::test;

namespace {

/// Appends a variable to `domains`, and returns a Boolean or a comparison on it.
Rule freshLiteral(Random& random, Domains& domains) {
    const std::size_t variable = domains.size();
    if (random.oneIn(2)) {
        domains.push_back({0, 1});
        return random.oneIn(2) ? booleanRule(variable) : negation(booleanRule(variable));
    }
    domains.push_back(randomDomain(random, -2, 3, 4));
    const Comparison comparison = randomComparison(random);
    return unaryRule(variable, comparison, random.pick(domains.back()));
}

/// A connective of literals on different variables, for which clauses reach domain consistency.
void checkConnective(std::size_t minArity, std::size_t maxArity,
                     const std::function<Rule(const std::vector<Rule>&)>& connect) {
    checkConstraint(
        [&](Random& random) {
            Domains domains;
            std::vector<Rule> literals(minArity + random.below(maxArity - minArity + 1));
            for (Rule& literal : literals)
                literal = freshLiteral(random, domains);
            return Specification{domains, connect(literals), Strength::Domain};
        },
        15);
}

} // namespace

TEST_CASE("anyOf propagates like a clause") {
    checkConnective(0, 4, disjunction);
}

TEST_CASE("allOf enforces each part") {
    checkConnective(0, 3, conjunction);
}

TEST_CASE("implies propagates both ways") {
    checkConnective(2, 2, [](const auto& parts) { return implication(parts[0], parts[1]); });
}

TEST_CASE("iff propagates both ways") {
    checkConnective(2, 2, [](const auto& parts) { return equivalence(parts[0], parts[1]); });
}

TEST_CASE("nested connectives propagate like their clauses") {
    checkConnective(4, 4, [](const auto& parts) {
        return disjunction(
            {conjunction({parts[0], parts[1]}), negation(implication(parts[2], parts[3]))});
    });
}

TEST_CASE("the operators mean what they say") {
    checkConstraint(
        [](Random& random) {
            const Rule rule{"!(x0 < x1 && x1 != 0) && (x2 == x0 || !!(x2 > 1) || x1 == 2)",
                            [](const Variables& x) {
                                return !(x[0] < x[1] && x[1] != 0) &&
                                       (x[2] == x[0] || !!(x[2] > 1) || x[1] == 2);
                            },
                            [](const Values& x) {
                                return (x[0] >= x[1] || x[1] == 0) &&
                                       (x[2] == x[0] || x[2] > 1 || x[1] == 2);
                            }};
            return Specification{randomDomains(random, 3, -1, 3, 4), rule};
        },
        10);
}

TEST_CASE("a reified inequality is bounds consistent") {
    checkConstraint([](Random& random) {
        Domains domains = randomDomains(random, 2);
        domains.push_back({0, 1});
        const Values coefficients = random.oneIn(2) ? Values{1, -1} : random.values(2, -3, 3);
        const Rule sum = linearRule(coefficients, Comparison::AtMost, random.between(-3, 3));
        return Specification{domains, equivalence(booleanRule(2), on(sum, {0, 1})),
                             Strength::Bounds};
    });
}

TEST_CASE("any nesting of any constraints") {
    checkConstraint(
        [](Random& random) {
            const Domains domains = randomDomains(random, 3, -2, 3, 4);
            return Specification{domains, disjunction({randomRule(random, domains, 3),
                                                       randomRule(random, domains, 3)})};
        },
        25);
}

TEST_CASE("one post is one unit, and its hidden variables stay hidden") {
    Model m = checkingModel();
    const Variables x = intVars(m, 3, 0, 9);
    const ConstraintId whole = m.post((x[0] + 5 <= x[1] || x[0] + x[2] >= 18) && x[2] <= 8);
    CHECK(blamed(m, x[1] >= 5) == Ids{whole});
    CHECK(m.constraints() == Ids{whole});
    CHECK(m.variables().size() == 3);
    m.retract(whole);
    for (const IntVar& variable : x)
        CHECK(propagatesTo(m, variable, 0, 9));
}

TEST_CASE("a long run of one connective is flat, and deep nesting is refused") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 2000);
    Constraint run = x != 0;
    for (Value value = 1; value < 2000; ++value)
        run = run && x != value;
    m.post(run);
    CHECK(propagatesTo(m, x, 2000, 2000));

    const auto nest = [&](Value depth) {
        Constraint nested = x == 2000;
        for (Value level = 0; level < depth; ++level)
            nested = level % 2 == 0 ? nested || x == level : nested && x != level;
        return nested;
    };
    CHECK_THROWS_AS(nest(1500), Error);
    m.post(nest(900));
    CHECK(solve(m).hasSolution());
}
