#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

using namespace frond;
using namespace frond::test;

namespace {

const std::vector<Strategy> exactStrategies{Strategy::LocalChanges, Strategy::HeuristicRepair,
                                            Strategy::Learning,     Strategy::Backtracking,
                                            Strategy::Cbj,          Strategy::MacDbt,
                                            Strategy::Dbt,          Strategy::BranchAndBound,
                                            Strategy::Relax,        Strategy::Egr};

Values valuesIn(const Result& result, const Variables& variables) {
    Values values;
    for (const IntVar& variable : variables)
        values.push_back(result.value(variable));
    return values;
}

std::vector<std::string> namesOf(const Variables& variables) {
    std::vector<std::string> names;
    for (const IntVar& variable : variables)
        names.push_back(variable.name());
    return names;
}

/// A random puzzle whose rules come and go.
class ChangingPuzzle {
public:
    explicit ChangingPuzzle(Random& random)
        : problem_(randomPuzzle(random, 5)), oracle_(problem_.domains) {
        for (const Values& domain : problem_.domains)
            variables.push_back(model.intVar(domain));
        for (const Rule& rule : problem_.rules) {
            oracle_.add(rule);
            ids_.push_back(model.post(rule.make(variables)));
            if (random.oneIn(3))
                model.retract(ids_.back());
        }
    }

    void change(Random& random) {
        for (int count = 0; count < 3; ++count) {
            const ConstraintId id = random.pick(ids_);
            model.isPosted(id) ? model.retract(id) : model.reinstate(id);
        }
    }

    [[nodiscard]] std::vector<Values> solutions() const {
        Indices posted = firstIndices(ids_.size());
        std::erase_if(posted, [&](std::size_t rule) { return !model.isPosted(ids_[rule]); });
        return oracle_.solutions(posted);
    }

    /// Checks that the result is a solution of the least measure, or that there is none.
    void checkLeast(const Result& result, const std::function<Value(const Values&)>& measure) {
        const std::vector<Values> all = solutions();
        REQUIRE(result.hasSolution() == !all.empty());
        if (all.empty()) {
            CHECK(result.status() == Status::Infeasible);
            CHECK(whyInfeasible(model).holds());
            return;
        }
        const Values found = valuesIn(result, variables);
        CHECK(std::binary_search(all.begin(), all.end(), found));
        CHECK(std::none_of(all.begin(), all.end(),
                           [&](const Values& other) { return measure(other) < measure(found); }));
    }

    Model model = checkingModel();
    Variables variables;

private:
    Problem problem_;
    Oracle oracle_;
    Ids ids_;
};

} // namespace

TEST_CASE("across changes, each strategy agrees with brute force and says what changed") {
    forEachSeed(60, [](Random& random) {
        ChangingPuzzle puzzle(random);
        const Values weights = random.oneIn(2) ? random.values(5, -3, 3) : Values();
        if (!weights.empty())
            puzzle.model.minimize(sum(weights, puzzle.variables));
        const auto objective = [&](const Values& values) {
            return std::inner_product(weights.begin(), weights.end(), values.begin(), Value{0});
        };
        Values before;
        for (int step = 0; step < 10; ++step, puzzle.change(random)) {
            const Strategy strategy = exactStrategies[random.below(random.oneIn(2) ? 2 : 10)];
            CAPTURE(int(strategy));
            const Result result = solve(puzzle.model, {.strategy = strategy});
            puzzle.checkLeast(result, objective);
            if (!result.hasSolution())
                continue;
            CHECK(result.status() == (weights.empty() ? Status::Feasible : Status::Optimal));
            const Values now = valuesIn(result, puzzle.variables);
            Variables changed;
            for (std::size_t i = 0; i < before.size(); ++i)
                if (before[i] != now[i])
                    changed.push_back(puzzle.variables[i]);
            CHECK(namesOf(result.changed()) == namesOf(changed));
            const std::vector<Values> all = puzzle.solutions();
            if (std::binary_search(all.begin(), all.end(), before) &&
                objective(before) == objective(now))
                CHECK(changed.empty());
            before = now;
        }
    });
}

TEST_CASE("solveClosest finds the least weighted distance") {
    forEachSeed(60, [](Random& random) {
        ChangingPuzzle puzzle(random);
        const Result target = solve(puzzle.model, {.seed = random.next()});
        if (!target.hasSolution())
            return;
        const Values wanted = valuesIn(target, puzzle.variables);
        for (int step = 0; step < 8; ++step) {
            puzzle.change(random);
            const Values weights = random.oneIn(2) ? Values(5, 1) : random.values(5, 0, 6);
            std::vector<ChangeWeight> named;
            for (std::size_t i = 0; i < weights.size(); ++i)
                if (weights[i] != 1)
                    named.push_back({puzzle.variables[i], double(weights[i])});
            const Strategy strategy = random.pick(exactStrategies);
            CAPTURE(int(strategy));
            const Result result = solveClosest(puzzle.model, target, {.strategy = strategy}, named);
            CHECK(result.isExhaustive());
            puzzle.checkLeast(result, [&](const Values& values) {
                return std::inner_product(weights.begin(), weights.end(), values.begin(), Value{0},
                                          std::plus(), [&, i = 0](Value weight, Value v) mutable {
                                              return v != wanted[i++] ? weight : 0;
                                          });
            });
        }
    });
}

TEST_CASE("the repair strategies enumerate, optimise and refute from nothing") {
    for (const Strategy strategy : {Strategy::LocalChanges, Strategy::HeuristicRepair}) {
        Model queens = checkingModel();
        postQueens(queens, 7);
        CHECK(enumerate(queens, {.strategy = strategy}).stats().solutions == 40);

        Model ruler;
        postGolombRuler(ruler, 6);
        const Result shortest = solve(ruler, {.strategy = strategy});
        CHECK(shortest.status() == Status::Optimal);
        CHECK(shortest.objective() == 17);
        CHECK(shortest.stats().decisionsKept > 0);

        Model pigeons;
        const Ids all = postPairwiseDifferent(pigeons, intVars(pigeons, 6, 1, 5));
        CHECK(solve(pigeons, {.strategy = strategy}).status() == Status::Infeasible);
        CHECK(conflict(pigeons) == all);
    }
}

TEST_CASE("a change in one part leaves the other parts as they were") {
    for (const Strategy strategy : {Strategy::Learning, Strategy::LocalChanges,
                                    Strategy::HeuristicRepair, Strategy::MinConflicts}) {
        Model m;
        const Variables troubled = postQueens(m, 8);
        const Variables calm = postQueens(m, 8);
        const Result first = solve(m, {.strategy = strategy, .seed = 1});
        m.post(troubled[3] != first.value(troubled[3]));
        const Result second = solve(m, {.strategy = strategy, .seed = 2});
        CHECK(second.value(troubled[3]) != first.value(troubled[3]));
        CHECK(valuesIn(second, calm) == valuesIn(first, calm));
    }
}

TEST_CASE("a hint, a branching and reuseSolution overrule the previous values") {
    Model m;
    const IntVar x = m.intVar(0, 9, "x");
    const IntVar y = m.intVar(0, 9, "y");
    CHECK(solve(m, {.hint = {{x, 7}, {y, 4}}}).changed().empty());
    const Result hinted = solve(m, {.hint = {{x, 2}}});
    CHECK(valuesIn(hinted, {x, y}) == Values{2, 4});
    CHECK(solve(m, {.branching = scripted({{y, Relation::Equal, 5}})}).value(y) == 5);

    m.intVar(3, 4, "later");
    const Result fresh = solve(m, {.reuseSolution = false});
    CHECK(namesOf(fresh.changed()) == std::vector<std::string>{"x", "y"});
}

TEST_CASE("solveClosest refuses what it cannot measure from, and stops with its best so far") {
    Model m;
    const Variables queens = postQueens(m, 12);
    const Result first = solve(m);
    Model other;
    CHECK_THROWS_AS(solveClosest(other, first), Error);
    CHECK_THROWS_AS(solveClosest(m, Result()), Error);
    CHECK_THROWS_AS(solveClosest(m, first, {}, {{queens[0], -1}}), Error);

    m.post(queens[0] != first.value(queens[0]));
    const Result early = solveClosest(m, first, {.solutionLimit = 1});
    CHECK(early.status() == Status::Feasible);
    const Result closest = solveClosest(m, first);
    CHECK(closest.status() == Status::Optimal);
    CHECK(closest.changed().size() <= early.changed().size());
    CHECK(closest.changed().size() >= 2);
}

TEST_CASE("values that are often lost are counted and avoided") {
    Model m;
    const IntVar room = m.intVar(1, 3);
    const IntVar start = m.intVar(0, 1'000'000'000);
    m.postPermanent(start >= 100);
    solve(m);
    const auto loseOnce = [&](const Constraint& constraint) {
        const ConstraintId id = m.post(constraint);
        solve(m);
        solve(m);
        m.erase(id);
        solve(m);
    };
    loseOnce(room != 1);
    loseOnce(room == 2);
    loseOnce(room != 2);
    loseOnce(room != 2);
    loseOnce(start >= 5000);
    loseOnce(start <= 3999);
    loseOnce(start <= 4499);
    CHECK(timesLost(m, room, 1) == 2);
    CHECK(timesLost(m, room, 2) == 2);
    CHECK(timesLost(m, room, 3) == 1);
    CHECK(timesLost(m, start, 50) == 0);
    CHECK(timesLost(m, start, 4700) == 3);

    m.maximize(room - room);
    for (const Strategy strategy : exactStrategies) {
        solve(m, {.hint = {{room, 1}, {start, 4700}}});
        const Result stable = solve(m, {.strategy = strategy, .preferStable = true});
        CHECK(stable.value(room) == 3);
        CHECK(stable.value(start) < 4000);
    }
    m.minimize(room);
    CHECK(solve(m, {.preferStable = true}).value(room) == 1);
}
