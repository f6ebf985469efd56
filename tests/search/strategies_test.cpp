// Every strategy against brute force and known answers.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>

using namespace frond;
using namespace frond::test;

namespace {

Problem anyProblem(Random& random) {
    return random.oneIn(3) ? randomProblem(random, 4, 3) : randomPuzzle(random, 5);
}

/// Runs `test` on a new model of each of `seeds` random problems, for each strategy.
void forEachModel(std::uint64_t seeds, const std::vector<Strategy>& strategies,
                  const std::function<void(CheckedModel&, SolveOptions, Random&)>& test) {
    forEachSeed(seeds, [&](Random& random) {
        const Problem problem = anyProblem(random);
        for (const Strategy strategy : strategies) {
            CheckedModel checked(problem);
            test(checked, {.strategy = strategy, .seed = random.below(1000)}, random);
            // Whatever the search has learned, every solution is still there.
            checked.checkPropagation();
            checked.checkEnumeration();
        }
    });
}

void setRandomObjective(CheckedModel& checked, Random& random) {
    const Values coefficients = random.values(checked.variables().size(), -3, 3);
    const Value constant = random.between(-9, 9);
    checked.optimize(coefficients, constant, random.oneIn(2));
}

/// Any decision that is still open, or at times none.
std::optional<Constraint> randomDecision(const Variables& variables, Random& random) {
    const IntVar x = random.pick(variables);
    if (x.isFixed())
        return std::nullopt;
    const Value value = random.pick(domainsOf({x}).front());
    const Constraint split = value == x.max() ? x >= value : x <= value;
    return random.pick(std::vector{x == value, x != value, split, !split});
}

void searchSomehow(CheckedModel& checked, const SolveOptions& options, Random& random) {
    if (options.strategy != Strategy::PathRepair && random.oneIn(3)) {
        checked.checkEnumeration(options);
        return;
    }
    if (random.oneIn(2))
        setRandomObjective(checked, random);
    checked.checkSolve(options);
}

} // namespace

TEST_CASE("satisfaction") {
    std::set<Status> seen;
    forEachModel(100, allStrategies, [&](CheckedModel& checked, const auto& options, Random&) {
        seen.insert(checked.checkSolve(options).status());
    });
    CHECK(seen.contains(Status::Feasible));
    CHECK(seen.contains(Status::Infeasible));
}

TEST_CASE("optimisation") {
    forEachModel(80, allStrategies, [](CheckedModel& checked, const auto& options, Random& random) {
        for (int round = 0; round < 2; ++round) {
            setRandomObjective(checked, random);
            checked.checkSolve(options);
        }
    });
}

TEST_CASE("enumeration, whatever the objective") {
    forEachModel(80, completeStrategies,
                 [](CheckedModel& checked, const auto& options, Random& random) {
                     if (random.oneIn(2))
                         setRandomObjective(checked, random);
                     checked.checkEnumeration(options);
                 });
}

TEST_CASE("enumeration that is distinct on some variables") {
    forEachModel(
        80, completeStrategies, [](CheckedModel& checked, SolveOptions options, Random& random) {
            Indices scope(random.below(4));
            for (std::size_t& variable : scope)
                variable = random.below(checked.variables().size());
            if (random.oneIn(2))
                options.branching = [&] { return randomDecision(checked.variables(), random); };
            checked.checkEnumeration(options, scope);
        });
}

TEST_CASE("any branching gives right answers") {
    forEachModel(
        100, allStrategies, [](CheckedModel& checked, SolveOptions options, Random& random) {
            options.branching = [&] { return randomDecision(checked.variables(), random); };
            options.freeSearch = random.oneIn(2);
            searchSomehow(checked, options, random);
        });
}

TEST_CASE("any choice of the decision to retract gives right answers") {
    int choices = 0;
    forEachModel(150, {Strategy::Dbt, Strategy::MacDbt, Strategy::PathRepair},
                 [&](CheckedModel& checked, SolveOptions options, Random& random) {
                     options.conflictLimit = 300;
                     options.selectConstraint = [&](const auto& decisions) {
                         ++choices;
                         REQUIRE_FALSE(decisions.empty());
                         return random.below(decisions.size());
                     };
                     searchSomehow(checked, options, random);
                 });
    CHECK(choices > 1000);
}

TEST_CASE("any hint gives right answers") {
    forEachModel(
        50, allStrategies, [](CheckedModel& checked, SolveOptions options, Random& random) {
            for (int i = 0; i < 5; ++i)
                options.hint.push_back({random.pick(checked.variables()), random.between(-4, 5)});
            searchSomehow(checked, options, random);
        });
}

TEST_CASE("any restarts give right answers") {
    using Kind = Restarts::Kind;
    for (const Kind kind : {Kind::Never, Kind::Constant, Kind::Linear, Kind::Geometric, Kind::Luby})
        forEachModel(40, {Strategy::Learning},
                     [&](CheckedModel& checked, SolveOptions options, Random& random) {
                         options.restarts = {kind, 1 + random.below(2)};
                         searchSomehow(checked, options, random);
                     });
}

TEST_CASE("a search that is cut short says nothing false") {
    forEachModel(
        80, allStrategies, [](CheckedModel& checked, SolveOptions options, Random& random) {
            (random.oneIn(2) ? options.conflictLimit : options.solutionLimit) = 1 + random.below(4);
            searchSomehow(checked, options, random);
        });
}

TEST_CASE("the queens have their known number of solutions") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables queens = postQueens(m, 8);
        std::set<Values> found;
        const auto collect = [&](const Result& step) { found.insert(valuesOf(step, queens)); };
        const Result result = enumerate(m, {.strategy = strategy, .onSolution = collect});
        CHECK(result.isExhaustive());
        CHECK(result.stats().solutions == 92);
        CHECK(found.size() == 92);
    }
}

TEST_CASE("one sum after another as the objective, with all that was learned before") {
    Model reference;
    const Variables rows = postQueens(reference, 8);
    std::vector<Values> solutions;
    enumerate(reference, {.onSolution = [&](const Result& step) {
                  solutions.push_back(valuesOf(step, rows));
              }});
    forEachSeed(5, [&](Random& random) {
        Model m;
        const Variables queens = postQueens(m, 8);
        for (int round = 0; round < 8; ++round) {
            // Hidden variables of very different ranges take each other's places.
            const Value heaviest = round % 4 < 2 ? 1000 : 3;
            const Values weights = random.values(queens.size(), -heaviest, heaviest);
            Value best = maxValue;
            for (const Values& solution : solutions)
                best = std::min(best, std::inner_product(weights.begin(), weights.end(),
                                                         solution.begin(), Value{0}));
            m.minimize(sum(weights, queens));
            REQUIRE(solve(m).objective() == best);
        }
        CHECK(enumerate(m).stats().solutions == 92);
    });
}

TEST_CASE("the sum of an earlier objective does not slow an enumeration") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables x = declareAll(m, Domains(3, {0, 1, 2, 1'000'000}));
        m.maximize(x[0] + 2 * x[1] + x[2]);
        solve(m);
        const Result result = enumerate(m, {.strategy = strategy, .conflictLimit = 500});
        CHECK(result.stats().solutions == 64);
    }
}

TEST_CASE("a Golomb ruler has its known length") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        postGolombRuler(m, 5);
        const Result result = solve(m, {.strategy = strategy});
        CHECK(result.status() == Status::Optimal);
        CHECK(result.objective() == 11);
    }
    Model m = checkingModel();
    postGolombRuler(m, 7);
    CHECK(solve(m).objective() == 25);
}

TEST_CASE("path repair finds solutions, but does not enumerate") {
    Model m = checkingModel();
    postQueens(m, 12);
    const SolveOptions options{.strategy = Strategy::PathRepair, .conflictLimit = 20'000};
    CHECK(solve(m, options).status() == Status::Feasible);
    CHECK_THROWS_AS(enumerate(m, options), Error);

    Model ruler = checkingModel();
    postGolombRuler(ruler, 5);
    CHECK(solve(ruler, {.strategy = Strategy::PathRepair, .conflictLimit = 3000}).objective() ==
          11);
}

TEST_CASE("a model without variables has one solution") {
    for (const Strategy strategy : completeStrategies) {
        Model m = checkingModel();
        CHECK(solve(m, {.strategy = strategy}).status() == Status::Feasible);
        CHECK(enumerate(m, {.strategy = strategy}).stats().solutions == 1);
        m.maximize(7);
        const Result result = solve(m, {.strategy = strategy});
        CHECK(result.status() == Status::Optimal);
        CHECK(result.objective() == 7);
    }
}

TEST_CASE("an optimum on huge domains is not approached one unit at a time") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables x = intVars(m, 2, -maxValue, maxValue);
        m.post(x[0] + 5 <= x[1]);
        const SolveOptions options{.strategy = strategy, .solutionLimit = 1000};
        m.maximize(x[0]);
        CHECK(solve(m, options).objective() == maxValue - 5);
        m.minimize(x[1]);
        CHECK(solve(m, options).objective() == -maxValue + 5);
        m.maximize(2 * x[0] + 3 * x[1]);
        CHECK_THROWS_AS(solve(m, options), Error);

        const Variables y = intVars(m, 2, 0, 1'000'000'000);
        m.post(y[0] + 5 <= y[1]);
        m.maximize(2 * y[0] + 3 * y[1]);
        CHECK(solve(m, options).objective() == 4'999'999'990);
    }
}
