// Every kind of question on seeded random models, against brute force.

#include "support/checked_model.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

using namespace frond;
using namespace frond::test;

namespace {

using Ids = std::vector<ConstraintId>;
using Test = std::function<bool(const Values&)>;

const Test anything = [](const Values&) { return true; };

/// Often infeasible, by propagation or only by search, with a permanent and an indirect rule.
CheckedModel randomModel(Random& random) {
    Problem problem = random.oneIn(2) ? randomPuzzle(random, 5) : randomProblem(random, 4, 3);
    problem.rules.resize(std::min<std::size_t>(problem.rules.size(), 14));
    CheckedModel checked(problem);
    if (random.oneIn(3))
        checked.postPermanent(randomRule(random, checked.declared()));
    if (random.oneIn(3))
        checked.postIndirect(randomRule(random, checked.declared()),
                             {random.pick(checked.posted())});
    if (random.oneIn(3))
        checked.checkSolve();
    return checked;
}

/// Few enough rules to try every subset.
CheckedModel smallModel(Random& random) {
    Problem problem = randomProblem(random, 3, 3);
    for (int i = 0; i < 3; ++i)
        problem.rules.push_back(randomRestriction(random, problem.domains));
    CheckedModel checked(problem);
    if (random.oneIn(4))
        checked.postPermanent(randomRule(random, checked.declared()));
    return checked;
}

bool hasSolution(const CheckedModel& checked, const Ids& ids, const Test& test = anything) {
    const std::vector<Values> all = checked.oracle().solutions(checked.withPermanent(ids));
    return std::any_of(all.begin(), all.end(), test);
}

Ids without(Ids ids, const Ids& dropped) {
    std::erase_if(ids, [&](const ConstraintId& id) {
        return std::count(dropped.begin(), dropped.end(), id) > 0;
    });
    return ids;
}

/// The subsets of the posted constraints that have a property, and no proper subset that has it.
std::set<Ids> minimalSubsets(const Ids& all, const std::function<bool(const Ids&)>& has) {
    std::set<Ids> minimal;
    for (std::size_t mask = 0; mask < std::size_t{1} << all.size(); ++mask) {
        Ids subset;
        for (std::size_t i = 0; i < all.size(); ++i)
            if ((mask >> i & 1U) != 0)
                subset.push_back(all[i]);
        const auto isSpare = [&](const ConstraintId& id) { return has(without(subset, {id})); };
        if (has(subset) && std::none_of(subset.begin(), subset.end(), isSpare))
            minimal.insert(subset);
    }
    return minimal;
}

void checkSteps(const Explanation& explanation) {
    const std::vector<Step> steps = explanation.steps();
    REQUIRE(!steps.empty());
    std::set<std::size_t> cited;
    std::set<std::size_t> used{steps.size() - 1};
    for (std::size_t i = 0; i < steps.size(); ++i) {
        CHECK(!steps[i].fact.empty());
        CHECK(steps[i].fact.find("hidden") == std::string::npos);
        cited.insert(steps[i].constraints.begin(), steps[i].constraints.end());
        used.insert(steps[i].discharges.begin(), steps[i].discharges.end());
        for (const std::size_t premise : steps[i].premises) {
            CHECK(premise < i);
            used.insert(premise);
        }
    }
    CHECK(used.size() == steps.size());
    CHECK((cited.empty() || *cited.rbegin() < explanation.constraints().size()));
    if (explanation.isMinimal())
        CHECK(cited.size() == explanation.constraints().size());
}

/// `breaks` tells the tuples in which the claim is false.
void checkAnswer(CheckedModel& checked, const Explanation& answer, Effort effort,
                 const Test& breaks) {
    INFO(checked, "\n", answer);
    checked.checkState();
    if (effort != Effort::Recorded)
        REQUIRE(answer.verdict() != Verdict::Unknown);
    if (answer.verdict() == Verdict::Refuted) {
        const Values found = valuesOf(answer.solution().value(), checked.variables());
        CHECK(breaks(found));
        CHECK(hasSolution(checked, checked.model().constraints(),
                          [&](const Values& tuple) { return tuple == found; }));
    }
    if (!answer.holds())
        return;
    CHECK(!hasSolution(checked, answer.constraints(), breaks));
    checkSteps(answer);
    if (effort == Effort::Minimal)
        CHECK(answer.isMinimal());
    if (answer.isMinimal())
        for (const ConstraintId& id : answer.constraints())
            CHECK(hasSolution(checked, without(answer.constraints(), {id}), breaks));
}

Effort randomEffort(Random& random) {
    return random.pick<Effort>(
        {Effort::Recorded, Effort::Proved, Effort::Minimal, Effort::Minimal});
}

std::set<Value> setOf(const std::vector<Interval>& intervals) {
    std::set<Value> values;
    for (const Interval interval : intervals)
        for (Value value = interval.min; value <= interval.max; ++value)
            values.insert(value);
    return values;
}

} // namespace

TEST_CASE("an answer implies its claim, and a minimal one has nothing to spare") {
    forEachSeed(250, [](Random& random) {
        CheckedModel checked = randomModel(random);
        for (int round = 0; round < 4; ++round) {
            const WhyOptions options{.effort = randomEffort(random), .steps = true};
            const Rule claim = random.oneIn(3) ? randomRule(random, checked.declared())
                                               : randomRestriction(random, checked.declared());
            if (random.oneIn(3) || !claim.hasNegation)
                checkAnswer(checked, whyInfeasible(checked.model(), options), options.effort,
                            anything);
            else
                checkAnswer(checked, why(checked.model(), claim.make(checked.variables()), options),
                            options.effort, std::not_fn(claim.holds));
            if (random.oneIn(2) && !checked.posted().empty())
                checked.retract(random.pick(checked.posted()));
        }
        checked.checkPropagation();
        checked.checkEnumeration();
    });
}

TEST_CASE("whyNotBetter is right about any objective and any value") {
    forEachSeed(150, [](Random& random) {
        CheckedModel checked = randomModel(random);
        const Values weights = random.values(1 + random.below(3), -3, 3);
        const bool maximize = random.oneIn(2);
        checked.optimize(weights, 2, maximize);
        const Value value = checked.checkSolve().objective().value_or(0) + random.between(-1, 1);
        const auto isBetter = [&](const Values& tuple) {
            const Value total =
                std::inner_product(weights.begin(), weights.end(), tuple.begin(), Value{2});
            return maximize ? total > value : total < value;
        };
        const WhyOptions options{.effort = randomEffort(random), .steps = true};
        checkAnswer(checked, whyNotBetter(checked.model(), value, options), options.effort,
                    isBetter);
        checked.checkSolve();
    });
}

TEST_CASE("conflicts finds exactly the minimal infeasible subsets") {
    forEachSeed(100, [](Random& random) {
        CheckedModel checked = smallModel(random);
        const Conflicts answer = conflicts(checked.model(), {.limit = 100});
        INFO(checked, "\n", answer);
        std::set<Ids> found;
        for (const Explanation& conflict : answer.found)
            CHECK(found.insert(conflict.constraints()).second);
        CHECK(answer.isExhaustive);
        const auto isInfeasible = [&](const Ids& ids) { return !hasSolution(checked, ids); };
        CHECK((found == minimalSubsets(checked.model().constraints(), isInfeasible)));
        checked.checkState();
    });
}

TEST_CASE("repairs finds exactly the minimal sets to retract, cheapest first") {
    forEachSeed(100, [](Random& random) {
        CheckedModel checked = smallModel(random);
        const std::size_t premise = random.pick(checked.posted());
        const ConstraintId indirect = checked.id(
            checked.postIndirect(randomRestriction(random, checked.declared()), {premise}));
        const Ids all = checked.model().constraints();
        std::map<ConstraintId, Value> costs;
        for (const ConstraintId& id : all)
            costs[id] = random.between(1, 5);
        const RepairOptions options{.limit = 200, .cost = [&](auto id) { return costs.at(id); }};
        const Rule wish = randomRestriction(random, checked.declared());
        const bool hasWish = random.oneIn(2);
        const auto works = [&](Ids dropped, const Test& test) {
            if (std::count(dropped.begin(), dropped.end(), checked.id(premise)) > 0)
                dropped.push_back(indirect);
            return hasSolution(checked, without(all, dropped), [&](const Values& tuple) {
                return test(tuple) && (!hasWish || wish.holds(tuple));
            });
        };

        const Repairs answer =
            hasWish ? repairs(checked.model(), wish.make(checked.variables()), options)
                    : repairs(checked.model(), options);
        INFO(checked, "\n", answer);
        std::set<Ids> found;
        Value lastCost = 0;
        for (const Repair& repair : answer.found) {
            CHECK(found.insert(repair.constraints).second);
            Value cost = 0;
            for (const ConstraintId& id : repair.constraints)
                cost += costs.at(id);
            CHECK(repair.cost == cost);
            CHECK(std::exchange(lastCost, cost) <= cost);
            const Values shown = valuesOf(repair.solution, checked.variables());
            CHECK(works(repair.constraints, [&](const Values& tuple) { return tuple == shown; }));
        }
        CHECK(answer.isExhaustive);
        CHECK((found == minimalSubsets(all, [&](const Ids& ids) { return works(ids, anything); })));
        checked.checkState();
    });
}

TEST_CASE("whatIf foretells what reinstating or posting does") {
    forEachSeed(150, [](Random& random) {
        CheckedModel checked(randomProblem(random, 4, 3));
        const std::size_t rule = random.pick(checked.posted());
        checked.retract(rule);
        Model& model = checked.model();
        model.propagate();
        const Domains before = domainsOf(checked.variables());
        const Impact impact = random.oneIn(2) ? whatIf(model, checked.id(rule))
                                              : whatIf(model, model.constraint(checked.id(rule)));
        checked.checkState();
        if (!impact.conflict)
            CHECK(domainsOf(checked.variables()) == before);

        checked.reinstate(rule);
        REQUIRE(model.propagate() == !impact.conflict);
        if (impact.conflict) {
            Ids blamed = without(impact.conflict->constraints(), {checked.id(rule)});
            blamed.push_back(checked.id(rule));
            CHECK(!hasSolution(checked, blamed));
            return;
        }
        Domains foretold = before;
        for (const Loss& loss : impact.losses)
            for (std::size_t i = 0; i < foretold.size(); ++i)
                if (loss.variable.sameAs(checked.variables()[i]))
                    CHECK(std::erase_if(foretold[i], [&](Value value) {
                              return setOf(loss.values).contains(value);
                          }) == setOf(loss.values).size());
        CHECK(domainsOf(checked.variables()) == foretold);
    });
}

TEST_CASE("viableValues gives the values of the solutions") {
    forEachSeed(100, [](Random& random) {
        CheckedModel checked = randomModel(random);
        const std::vector<ViableValues> answers =
            viableValues(checked.model(), checked.variables());
        const Domains& supported = checked.oracle().supported(checked.inForce());
        for (std::size_t i = 0; i < answers.size(); ++i) {
            CHECK((setOf(answers[i].viable) == std::set(supported[i].begin(), supported[i].end())));
            CHECK(answers[i].undecided.empty());
        }
        checked.checkState();
    });
}

TEST_CASE("a conflict whose parts are hard to refute is shrunk to a minimal one") {
    forEachSeed(2, [](Random& random) {
        constexpr std::size_t features = 110;
        std::vector<std::vector<std::pair<std::size_t, Value>>> clauses(5 * features);
        for (auto& clause : clauses)
            for (int i = 0; i < 3; ++i)
                clause.emplace_back(random.below(features), random.between(0, 1));
        const auto post = [&](Model& model, const std::vector<std::size_t>& some) {
            const Variables x = intVars(model, features, 0, 1);
            for (const std::size_t number : some) {
                std::vector<Constraint> literals;
                for (const auto& [feature, value] : clauses[number])
                    literals.push_back(x[feature] == value);
                model.post(anyOf(literals), std::to_string(number));
            }
        };
        std::vector<std::size_t> all(clauses.size());
        std::iota(all.begin(), all.end(), 0);
        Model model;
        post(model, all);
        const Explanation answer = whyInfeasible(model, {.effort = Effort::Minimal});
        REQUIRE(answer.isMinimal());

        std::vector<std::size_t> blamed;
        for (const ConstraintId& id : answer.constraints())
            blamed.push_back(std::stoul(model.label(id)));
        for (std::size_t dropped = 0; dropped <= blamed.size(); ++dropped) {
            std::vector<std::size_t> rest = blamed;
            if (dropped < blamed.size())
                std::erase(rest, blamed[dropped]);
            Model anew;
            post(anew, rest);
            REQUIRE(solve(anew).hasSolution() == (dropped < blamed.size()));
        }
    });
}
