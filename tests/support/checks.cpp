// The comparisons of a checked model with its oracle.

#include "support/checked_model.hpp"

#include <frond/why.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <ostream>

namespace frond::test {

namespace {

bool isWithin(const Domains& inner, const Domains& outer) {
    return std::equal(inner.begin(), inner.end(), outer.begin(), outer.end(),
                      [](const Values& part, const Values& whole) {
                          return std::includes(whole.begin(), whole.end(), part.begin(),
                                               part.end());
                      });
}

bool allSatisfy(const Values& values, Relation relation, Value bound) {
    return std::all_of(values.begin(), values.end(), [&](Value value) {
        if (relation == Relation::Equal || relation == Relation::NotEqual)
            return (value == bound) == (relation == Relation::Equal);
        return relation == Relation::AtLeast ? value >= bound : value <= bound;
    });
}

bool isInOrderOfPosting(const std::vector<ConstraintId>& ids) {
    return std::adjacent_find(ids.begin(), ids.end(), std::greater_equal<>()) == ids.end();
}

/// The queries on a variable agree with its list of values.
void checkQueries(const IntVar& variable, const Values& values, const Values& declared) {
    REQUIRE_FALSE(values.empty());
    REQUIRE_EQ(variable.min(), values.front());
    REQUIRE_EQ(variable.max(), values.back());
    REQUIRE_EQ(variable.size(), std::ssize(values));
    REQUIRE_EQ(variable.isFixed(), values.size() == 1);
    for (const Value value : declared)
        REQUIRE_EQ(variable.contains(value),
                   std::binary_search(values.begin(), values.end(), value));
}

bool isLimited(const SolveOptions& options) {
    return options.timeLimit || options.conflictLimit || options.solutionLimit ||
           options.stopToken.stop_possible();
}

/// Runs `check` on each solution, before the callback that the options already have.
void watchSolutions(SolveOptions& options, const std::function<void(const Result&)>& check) {
    options.onSolution = [check, next = options.onSolution](const Result& result) {
        check(result);
        if (next)
            next(result);
    };
}

/// The solutions cut down to the variables at `scope`, sorted, with repeats.
std::vector<Values> project(const std::vector<Values>& solutions, const Indices& scope) {
    std::vector<Values> projections;
    for (const Values& solution : solutions) {
        Values& projection = projections.emplace_back();
        for (const std::size_t variable : scope)
            projection.push_back(solution[variable]);
    }
    std::sort(projections.begin(), projections.end());
    return projections;
}

} // namespace

void CheckedModel::checkState() {
    INFO(*this);
    REQUIRE_MESSAGE((withPermanent(model_.constraints()) == inForce()),
                    "the model lists the wrong constraints");
    const Domains& supported = oracle_.supported(inForce());
    if (!oracle_.isFeasible(inForce()))
        return;
    const Domains domains = domainsOf(variables_);
    INFO("domains ", text(domains), ", values in solutions ", text(supported));
    REQUIRE(isWithin(supported, domains));
    REQUIRE(isWithin(domains, declared()));
    for (std::size_t i = 0; i < domains.size(); ++i)
        checkQueries(variables_[i], domains[i], declared()[i]);
}

bool CheckedModel::checkPropagation() {
    note("propagate");
    const bool consistent = [&] {
        INFO(*this);
        return model_.propagate();
    }();
    checkState();
    INFO(*this);
    const std::optional<Domains> fresh = freshDomains();
    if (!consistent) {
        REQUIRE_FALSE(oracle_.isFeasible(inForce()));
        REQUIRE_MESSAGE((mayHaveLearned_ || !fresh), "a new model meets no contradiction");
        return false;
    }
    REQUIRE_MESSAGE(fresh.has_value(), "a new model meets a contradiction");
    const Domains domains = domainsOf(variables_);
    const Domains expected = fresh.value_or(Domains{});
    INFO("domains ", text(domains), ", in a new model ", text(expected));
    REQUIRE((mayHaveLearned_ ? isWithin(domains, expected) : domains == expected));
    return true;
}

void CheckedModel::checkExplanations() {
    note("why");
    INFO(*this);
    const Explanation conflict = whyInfeasible(model_);
    if (conflict.holds() || !model_.propagate()) {
        checkConflict(conflict);
        return;
    }
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        for (const Value value : declared()[i]) {
            if (!variables_[i].contains(value))
                checkClaim(i, Relation::NotEqual, value);
            if (value > declared()[i].front() && value <= variables_[i].min())
                checkClaim(i, Relation::AtLeast, value);
            if (value < declared()[i].back() && value >= variables_[i].max())
                checkClaim(i, Relation::AtMost, value);
        }
        if (variables_[i].isFixed())
            checkClaim(i, Relation::Equal, variables_[i].value());
    }
    if (!variables_.empty())
        checkClaim(0, Relation::NotEqual, variables_[0].max()); // It must not hold.
}

void CheckedModel::checkConflict(const Explanation& explanation) const {
    INFO(explanation);
    REQUIRE(explanation.holds());
    REQUIRE(isInOrderOfPosting(explanation.constraints()));
    REQUIRE_FALSE(oracle_.isFeasible(withPermanent(explanation.constraints())));
}

Result CheckedModel::checkSolve(SolveOptions options) {
    note("solve with " + text(options.strategy) + ", seed " + std::to_string(options.seed));
    INFO(*this);
    const bool mustFinish = !isLimited(options) && options.strategy != Strategy::PathRepair;
    if (options.strategy == Strategy::PathRepair && !options.conflictLimit)
        options.conflictLimit = 200;
    std::optional<Values> last;
    watchSolutions(options, [&](const Result& step) {
        const Values solution = valuesOf(step, variables_);
        checkSolution(solution);
        if (last)
            REQUIRE((goal_ && goal_->prefers(goal_->of(solution), goal_->of(*last))));
        checkObjective(step);
        last = solution;
    });
    Result result = solve(model(), options);
    checkStatus(result);
    checkObjective(result);
    REQUIRE_EQ(result.hasSolution(), last.has_value());
    if (last)
        REQUIRE_EQ(text(valuesOf(result, variables_)), text(*last));
    if (mustFinish)
        REQUIRE_NE(result.status(), Status::Unknown);
    if (mustFinish && goal_)
        REQUIRE_NE(result.status(), Status::Feasible);
    return result;
}

Result CheckedModel::checkEnumeration(SolveOptions options,
                                      const std::optional<Indices>& distinctOn) {
    const Indices scope = distinctOn.value_or(firstIndices(variables_.size()));
    note("enumerate with " + text(options.strategy) + ", seed " + std::to_string(options.seed) +
         ", distinct on " + text(Values(scope.begin(), scope.end())));
    INFO(*this);
    if (distinctOn) {
        Variables& chosen = options.distinctOn.emplace();
        for (const std::size_t variable : scope)
            chosen.push_back(variables_[variable]);
    }
    std::vector<Values> found;
    watchSolutions(options, [&](const Result& step) {
        checkSolution(found.emplace_back(valuesOf(step, variables_)));
    });
    Result result = enumerate(model(), options);
    checkStatus(result);
    REQUIRE_EQ(result.stats().solutions, found.size());
    REQUIRE((result.isExhaustive() || isLimited(options)));

    found = project(found, scope);
    std::vector<Values> expected = project(oracle_.solutions(inForce()), scope);
    expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
    INFO("found ", text(found), ", expected ", text(expected));
    REQUIRE(std::includes(expected.begin(), expected.end(), found.begin(), found.end()));
    if (result.isExhaustive())
        REQUIRE_EQ(found.size(), expected.size());
    return result;
}

std::optional<Domains> CheckedModel::freshDomains() const {
    Model fresh;
    const Variables variables = declareAll(fresh, declared());
    for (const std::size_t rule : inForce())
        fresh.post(oracle_.problem().rules[rule].make(variables));
    if (!fresh.propagate())
        return std::nullopt;
    return domainsOf(variables);
}

void CheckedModel::checkClaim(std::size_t variable, Relation relation, Value value) {
    const Condition claim{variables_[variable], relation, value};
    const Explanation explanation = why(model_, claim);
    INFO("why ", claim, ": ", explanation);
    REQUIRE_EQ(explanation.holds(),
               allSatisfy(domainsOf({claim.variable}).front(), relation, value));
    const std::vector<ConstraintId> named = explanation.constraints();
    REQUIRE(isInOrderOfPosting(named));
    if (explanation.holds())
        REQUIRE(allSatisfy(oracle_.supported(withPermanent(named))[variable], relation, value));
    else
        REQUIRE(named.empty());
}

void CheckedModel::checkSolution(const Values& solution) const {
    INFO("solution ", text(solution));
    for (std::size_t i = 0; i < solution.size(); ++i)
        REQUIRE(std::binary_search(declared()[i].begin(), declared()[i].end(), solution[i]));
    for (const std::size_t rule : inForce())
        REQUIRE_MESSAGE(oracle_.problem().rules[rule].holds(solution), "it breaks #", rule);
}

void CheckedModel::checkObjective(const Result& result) const {
    REQUIRE_EQ(result.objective().has_value(), goal_ && result.hasSolution());
    if (!goal_ || result.status() == Status::Infeasible) {
        REQUIRE_FALSE(result.bound().has_value());
        REQUIRE_NE(result.status(), Status::Optimal);
        return;
    }
    if (const auto objective = result.objective())
        REQUIRE_EQ(*objective, goal_->of(valuesOf(result, variables_)));
    if (result.status() == Status::Optimal)
        REQUIRE((result.bound() == result.objective()));
    if (const auto bound = result.bound())
        for (const Values& solution : oracle_.solutions(inForce()))
            REQUIRE_MESSAGE(!goal_->prefers(goal_->of(solution), *bound), text(solution),
                            " beats the bound ", *bound);
}

void CheckedModel::checkStatus(const Result& result) {
    if (result.status() == Status::Infeasible)
        checkConflict(whyInfeasible(model_));
    if (result.status() == Status::Infeasible || result.status() == Status::Optimal)
        REQUIRE(result.isExhaustive());
    if (result.status() == Status::Unknown)
        REQUIRE_FALSE(result.isExhaustive());
}

} // namespace frond::test
