#include "support/harness.hpp"

#include "support/checked_model.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <iterator>
#include <ostream>

namespace frond::test {

namespace {

/// A rule to put through the checks, and what it promises.
struct Subject {
    Domains domains;
    Rule rule;
    std::vector<Promise> promises;
};

bool keeps(const Promise& promise, Domains domains) {
    const auto isFixed = [](const Values& domain) { return domain.size() == 1; };
    if (std::all_of(domains.begin(), domains.end(), isFixed))
        return promise.rule.holds(tuplesOf(domains).front());
    if (promise.strength == Strength::Checking)
        return true;
    if (promise.strength == Strength::Bounds)
        for (Values& domain : domains)
            domain = range(domain.front(), domain.back());
    Oracle oracle(domains);
    const Domains& supported = oracle.supported({oracle.add(promise.rule)});
    if (promise.strength == Strength::Domain)
        return supported == domains;
    return std::equal(domains.begin(), domains.end(), supported.begin(),
                      [](const Values& domain, const Values& values) {
                          return !values.empty() && values.front() == domain.front() &&
                                 values.back() == domain.back();
                      });
}

void checkFixpoint(CheckedModel& checked, const std::vector<Promise>& promises) {
    if (checked.checkPropagation()) {
        const Domains domains = domainsOf(checked.variables());
        INFO(checked, "\n    leaves ", text(domains));
        for (const Promise& promise : promises)
            REQUIRE_MESSAGE(keeps(promise, domains), "too weak for ", promise.rule.name);
    }
    checked.checkExplanations();
}

/// Posts the subject among random restrictions, and retracts them all in every order. The model
/// is the same throughout: each order ends by reinstating what it retracted.
void checkEveryOrder(const Subject& subject, std::size_t restrictions, Random& random) {
    std::vector<Rule> rules;
    while (rules.size() < restrictions && !subject.domains.empty())
        rules.push_back(randomRestriction(random, subject.domains));
    const std::size_t place = random.below(rules.size() + 1);
    rules.insert(rules.begin() + static_cast<std::ptrdiff_t>(place), subject.rule);

    CheckedModel checked({subject.domains, {}});
    for (const Rule& rule : rules) {
        checked.post(rule);
        if (random.oneIn(2))
            checked.checkPropagation();
    }
    Indices order = firstIndices(rules.size());
    do {
        checkFixpoint(checked, subject.promises);
        bool isPosted = true;
        for (const std::size_t rule : order) {
            checked.retract(rule);
            isPosted = isPosted && rule != place;
            checked.checkState();
            checkFixpoint(checked, isPosted ? subject.promises : std::vector<Promise>{});
        }
        for (const std::size_t rule : order) {
            checked.reinstate(rule);
            if (random.oneIn(2))
                checked.checkPropagation();
        }
    } while (std::next_permutation(order.begin(), order.end()));
}

/// Fixes the variables one by one, to a solution or to any tuple, and frees them in another order.
void checkAssignments(const Subject& subject, Random& random) {
    CheckedModel checked({subject.domains, {subject.rule}});
    const std::vector<Values> solutions = checked.oracle().solutions({0});
    for (const bool toSolution : {false, !solutions.empty(), false}) {
        const Values tuple =
            toSolution ? random.pick(solutions) : randomTuple(random, subject.domains);
        Indices order = firstIndices(tuple.size());
        random.shuffle(order);
        Indices assignments;
        for (const std::size_t i : order) {
            assignments.push_back(checked.post(unaryRule(i, Comparison::Equal, tuple[i])));
            checkFixpoint(checked, subject.promises);
        }
        random.shuffle(assignments);
        for (const std::size_t assignment : assignments) {
            checked.erase(assignment);
            checkFixpoint(checked, subject.promises);
        }
    }
}

/// What the first search learns under a restriction must not cost the later ones a solution.
void checkSearches(const Subject& subject, Random& random) {
    CheckedModel checked({subject.domains, {subject.rule}});
    if (!subject.domains.empty()) {
        const std::size_t restriction = checked.post(randomRestriction(random, subject.domains));
        checked.checkEnumeration({.seed = random.next()});
        checked.checkExplanations();
        checked.retract(restriction);
    }
    checked.checkEnumeration({.strategy = random.pick(completeStrategies), .seed = random.next()});
    checked.checkSolve({.strategy = random.pick(allStrategies), .seed = random.next()});
    checkFixpoint(checked, subject.promises);
    checked.retract(0);
    checked.checkPropagation();
}

void checkSubject(Subject subject, std::size_t restrictions, Random& random) {
    subject.promises.push_back({subject.rule, Strength::Checking});
    checkEveryOrder(subject, restrictions, random);
    checkAssignments(subject, random);
    checkSearches(subject, random);
}

/// One variable takes two places. Its domain suits both, in case a place has a precondition.
void checkRepeat(const Specification& specification, Random& random) {
    Domains domains = specification.domains;
    if (domains.size() < 2)
        return;
    Indices scope = firstIndices(domains.size());
    const std::size_t kept = random.below(scope.size());
    const std::size_t dropped = (kept + 1 + random.below(scope.size() - 1)) % scope.size();
    Values common;
    std::set_intersection(domains[kept].begin(), domains[kept].end(), domains[dropped].begin(),
                          domains[dropped].end(), std::back_inserter(common));
    if (common.empty())
        return;
    scope[dropped] = kept;
    domains[kept] = common;
    domains[dropped] = {common.front()};
    const Rule rule = on(specification.rule, scope);
    const Strength strength =
        specification.consistentWithRepeats ? specification.strength : Strength::Checking;
    checkSubject({domains, rule, {{rule, strength}}}, 2, random);
}

void checkUnderConnectives(const Specification& specification, Random& random) {
    Domains domains = specification.domains;
    const Rule rule = on(specification.rule, firstIndices(domains.size()));
    if (rule.hasNegation)
        checkSubject({domains, negation(rule), {}}, 2, random);

    const Rule flag = booleanRule(domains.size());
    domains.push_back({0, 1});
    const Rule other = randomRestriction(random, domains);
    std::vector<Rule> forms{implication(flag, rule), disjunction({rule, other})};
    if (rule.hasNegation)
        forms.push_back(equivalence(flag, rule));
    checkSubject({domains, random.pick(forms), {}}, 2, random);
}

} // namespace

void checkConstraint(const Specification& specification, Random& random) {
    Subject subject{specification.domains, specification.rule, specification.alsoPromises};
    subject.promises.push_back({specification.rule, specification.strength});
    checkSubject(subject, random.oneIn(4) ? 3 : 2, random);
    checkRepeat(specification, random);
    checkUnderConnectives(specification, random);
}

void checkConstraint(const std::function<Specification(Random&)>& draw, std::uint64_t seeds) {
    forEachSeed(seeds, [&](Random& random) { checkConstraint(draw(random), random); });
}

} // namespace frond::test
