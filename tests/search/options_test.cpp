// Limits, callbacks and the other options of a search, its statistics, and what it keeps.

#include "support/checked_model.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <chrono>
#include <set>
#include <thread>

using namespace frond;
using namespace frond::test;
using namespace std::chrono_literals;

namespace {

struct Interruption {};

void forEachStrategy(const std::vector<Strategy>& strategies,
                     const std::function<void(Model&, Strategy)>& test) {
    for (const Strategy strategy : strategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        test(m, strategy);
    }
}

/// As tables, in which the relaxation sees no count: only a long search refutes them.
Ids postPigeonholes(Model& m, Value holes) {
    const Variables x = intVars(m, static_cast<std::size_t>(holes) + 1, 1, holes);
    std::vector<Values> together;
    for (const Value hole : range(1, holes))
        together.push_back({hole, hole});
    Ids ids;
    for (std::size_t i = 0; i < x.size(); ++i)
        for (std::size_t j = i + 1; j < x.size(); ++j)
            ids.push_back(m.post(forbiddenTable({x[i], x[j]}, together)));
    return ids;
}

/// Runs a search that cannot end by itself, once with a time limit and once with a stop request
/// from another thread.
void checkInterruptions(Model& m, Strategy strategy) {
    const Result late = solve(m, {.strategy = strategy, .timeLimit = 20ms});
    CHECK(late.status() == Status::Unknown);
    CHECK(late.stats().time >= 20ms);

    std::stop_source source;
    const std::jthread stopper([&] {
        std::this_thread::sleep_for(20ms);
        source.request_stop();
    });
    const Result stopped = solve(m, {.strategy = strategy, .stopToken = source.get_token()});
    CHECK(stopped.status() == Status::Unknown);
    CHECK_FALSE(stopped.isExhaustive());
    CHECK_THROWS_AS((void)stopped.value(m.variables().front()), Error);
}

/// The solutions and the counts of one run on a new model.
std::string runOnQueens(Strategy strategy, std::uint64_t seed) {
    Model m = checkingModel();
    const Variables queens = postQueens(m, 8);
    m.minimize(queens[2] + 2 * queens[5]);
    std::string record;
    const auto note = [&](const Result& step) { record += text(valuesOf(step, queens)); };
    const Statistics stats =
        solve(m, {.strategy = strategy, .seed = seed, .onSolution = note, .conflictLimit = 300})
            .stats();
    return record + std::to_string(stats.decisions) + ' ' + std::to_string(stats.valuesRestored);
}

} // namespace

TEST_CASE("a time limit or a stop request ends a search, and leaves nothing behind") {
    forEachStrategy(allStrategies, [](Model& m, Strategy strategy) {
        const Ids different = postPigeonholes(m, 20);
        checkInterruptions(m, strategy);
        for (const IntVar& pigeon : m.variables())
            CHECK(propagatesTo(m, pigeon, 1, 20));
        m.retract(different.front());
        const Variables pigeons = m.variables();
        m.post(pigeons[0] == pigeons[1]);
        CHECK(solve(m, {.branching = firstUnfixed(pigeons)}).hasSolution());
    });
}

TEST_CASE("a time limit or a stop request ends a propagation that creeps") {
    forEachStrategy({Strategy::Learning, Strategy::MacDbt}, [](Model& m, Strategy strategy) {
        // No sum ends this cycle, since it passes through a product.
        const Variables x = intVars(m, 3, 0, maxValue);
        const IntVar slack = m.intVar(0, 1);
        m.post(product(x[0], m.intVar(1, 1), x[2]) && x[2] + slack < x[1]);
        const ConstraintId back = m.post(x[1] + slack < x[0]);
        checkInterruptions(m, strategy);
        m.retract(back);
        CHECK(propagatesTo(m, x[0], 0, maxValue - 1));
    });
}

TEST_CASE("a search that is stopped keeps its best solution") {
    forEachStrategy(allStrategies, [](Model& m, Strategy strategy) {
        const Variables marks = postGolombRuler(m, 7);
        std::stop_source source;
        const Result result = solve(m, {.strategy = strategy,
                                        .stopToken = source.get_token(),
                                        .onSolution = [&](const Result&) { source.request_stop(); },
                                        .branching = firstUnfixed(marks)});
        CHECK(result.status() == Status::Feasible);
        CHECK(result.stats().solutions == 1);
        CHECK(result.objective() == result.value(marks.back()));
        CHECK(result.bound() <= 25);
        CHECK(solve(m, {.strategy = strategy, .stopToken = source.get_token()}).status() ==
              Status::Unknown);
    });
}

TEST_CASE("limits on conflicts and solutions are kept") {
    forEachStrategy(allStrategies, [](Model& m, Strategy strategy) {
        postPigeonholes(m, 12);
        const Result result = solve(m, {.strategy = strategy, .conflictLimit = 50});
        CHECK(result.status() == Status::Unknown);
        CHECK(result.stats().conflicts == 50);
    });
    forEachStrategy(completeStrategies, [](Model& m, Strategy strategy) {
        postQueens(m, 7);
        const Result result = enumerate(m, {.strategy = strategy, .solutionLimit = 7});
        CHECK(result.stats().solutions == 7);
        CHECK_FALSE(result.isExhaustive());
    });
}

TEST_CASE("the longest time limit does not overflow") {
    Model m = checkingModel();
    postPigeonholes(m, 5);
    CHECK(solve(m, {.timeLimit = std::chrono::duration<double>::max()}).status() ==
          Status::Infeasible);
}

TEST_CASE("an exception from a callback reaches the caller, and leaves nothing behind") {
    forEachStrategy(allStrategies, [](Model& m, Strategy strategy) {
        const Variables queens = postQueens(m, 7);
        m.minimize(queens[3]);
        int calls = 0;
        const auto failLater = [&]() -> std::optional<Constraint> {
            if (++calls == 3)
                throw Interruption();
            return std::nullopt;
        };
        const auto fail = [](const auto&) -> std::size_t { throw Interruption(); };
        if (strategy == Strategy::Dbt || strategy == Strategy::MacDbt)
            CHECK_THROWS_AS(solve(m, {.strategy = strategy, .selectConstraint = fail}),
                            Interruption);
        CHECK_THROWS_AS(solve(m, {.strategy = strategy, .branching = failLater}), Interruption);
        CHECK_THROWS_AS(solve(m, {.strategy = strategy,
                                  .onSolution = fail,
                                  .symmetryBreaking = {queens[0] < queens[6]}}),
                        Interruption);
        CHECK_THROWS_AS(enumerate(m, {.onSolution = fail}), Interruption);
        CHECK(propagatesTo(m, queens[3], 1, 7));
        CHECK(enumerate(m).stats().solutions == 40);
    });
}

TEST_CASE("the same seed gives the same run, and other seeds give others") {
    for (const Strategy strategy : allStrategies) {
        CAPTURE(text(strategy));
        CHECK(runOnQueens(strategy, 5) == runOnQueens(strategy, 5));
    }
    for (const Strategy strategy : {Strategy::Learning, Strategy::PathRepair}) {
        std::set<std::string> runs;
        for (std::uint64_t seed = 0; seed < 4; ++seed)
            runs.insert(runOnQueens(strategy, seed));
        CHECK(runs.size() > 1);
    }
}

TEST_CASE("a branching in order finds the first solution in that order") {
    forEachStrategy({Strategy::Learning, Strategy::Backtracking, Strategy::Cbj},
                    [](Model& m, Strategy strategy) {
                        const Variables queens = postQueens(m, 8);
                        const Result result =
                            solve(m, {.strategy = strategy, .branching = firstUnfixed(queens)});
                        CHECK(valuesOf(result, queens) == Values{1, 5, 8, 6, 3, 7, 2, 4});
                    });
}

TEST_CASE("a callback's bad answer is refused") {
    Model m = checkingModel();
    const Variables queens = postQueens(m, 6);
    Model other;
    for (const Constraint& bad :
         {queens[0] >= 1, queens[0] == 9, queens[0] < queens[1], other.intVar(0, 5) == 3})
        CHECK_THROWS_AS(solve(m, {.branching = [&] { return bad; }}), Error);
    const auto outOfRange = [](const auto& decisions) { return decisions.size(); };
    CHECK_THROWS_AS(enumerate(m, {.strategy = Strategy::MacDbt, .selectConstraint = outOfRange}),
                    Error);
    CHECK(enumerate(m).stats().solutions == 4);
}

TEST_CASE("selectConstraint sees the decisions to blame, and its choice is retracted") {
    for (const std::size_t choice : {0, 1}) {
        forEachStrategy({Strategy::MacDbt, Strategy::PathRepair}, [&](Model& m, Strategy strategy) {
            const Variables x = intVars(m, 4, 0, 1);
            m.post(x[0] + x[2] + x[3] <= 2);
            m.post(x[0] + x[2] - x[3] <= 1);
            std::string offered;
            const auto select = [&](const std::vector<std::optional<Condition>>& decisions) {
                for (const auto& decision : decisions)
                    offered += decision ? decision->variable.name() : "hidden";
                return choice;
            };
            const auto script = scripted({{x[0], Relation::Equal, 1},
                                          {x[1], Relation::Equal, 1},
                                          {x[2], Relation::Equal, 1}});
            const Result result =
                solve(m, {.strategy = strategy, .branching = script, .selectConstraint = select});
            CHECK(offered == "_1_3");
            CHECK(valuesOf(result, {x[0], x[1], x[2]}) ==
                  (choice == 0 ? Values{0, 1, 1} : Values{1, 1, 0}));
        });
    }
}

TEST_CASE("a hint that is a solution is found without a conflict") {
    forEachStrategy(allStrategies, [](Model& m, Strategy strategy) {
        const Variables queens = postQueens(m, 8);
        const Values solution{4, 2, 7, 3, 6, 8, 5, 1};
        SolveOptions options{.strategy = strategy};
        for (std::size_t i = 0; i < queens.size(); ++i)
            options.hint.push_back({queens[i], solution[i]});
        const Result result = solve(m, options);
        CHECK(valuesOf(result, queens) == solution);
        CHECK(result.stats().conflicts == 0);
    });
}

TEST_CASE("symmetry breaking holds for one search") {
    forEachStrategy(completeStrategies, [](Model& m, Strategy strategy) {
        const Variables x = intVars(m, 3, 1, 5);
        postPairwiseDifferent(m, x);
        m.minimize(sum(x));
        const SolveOptions sorted{.strategy = strategy,
                                  .symmetryBreaking = {x[0] > x[1], x[1] > x[2]}};
        const Result best = solve(m, sorted);
        CHECK(best.status() == Status::Optimal);
        CHECK(valuesOf(best, x) == Values{3, 2, 1});
        CHECK(enumerate(m, sorted).stats().solutions == 10);
        CHECK(enumerate(m, {.strategy = strategy}).stats().solutions == 60);
        m.post(x[0] == 1);
        CHECK(solve(m, {.strategy = strategy}).objective() == 6);
    });
}

TEST_CASE("restarts follow their schedule") {
    using Kind = Restarts::Kind;
    const auto restartsOf = [](Restarts restarts) {
        Model m = checkingModel();
        postPigeonholes(m, 12);
        return solve(m, {.conflictLimit = 400, .restarts = restarts}).stats().restarts;
    };
    // A run of conflicts without a decision between them may put a restart off a little.
    const auto isAbout = [](std::uint64_t count, std::uint64_t due) {
        return count <= due && 10 * count >= 8 * due;
    };
    CHECK(restartsOf({Kind::Never, 1}) == 0);
    CHECK(isAbout(restartsOf({Kind::Constant, 30}), 13));
    CHECK(isAbout(restartsOf({Kind::Linear, 10}), 8));
    CHECK(isAbout(restartsOf({Kind::Geometric, 10, 2}), 5));
    CHECK(isAbout(restartsOf({Kind::Luby, 12}), 16));
}

TEST_CASE("left to itself, a search also restarts when its nogoods get worse") {
    for (const Restarts::Kind kind : {Restarts::Kind::Luby, Restarts::Kind::Automatic}) {
        Model m;
        const Variables flags = intVars(m, 250, 0, 1);
        Random random(1);
        const auto literal = [&] { return random.pick(flags) == random.between(0, 1); };
        for (int clause = 0; clause < 1250; ++clause)
            m.post(anyOf({literal(), literal(), literal()}));
        const Result result = solve(m, {.conflictLimit = 1500, .restarts = {kind, 10'000}});
        CHECK((result.stats().restarts > 0) == (kind == Restarts::Kind::Automatic));
    }
}

TEST_CASE("only the dynamic strategies keep later decisions") {
    forEachStrategy(allStrategies, [](Model& m, Strategy strategy) {
        // Free variables are decided between the pigeons, and are never to blame.
        const Variables all = intVars(m, 10, 1, 4);
        postPairwiseDifferent(m, {all[0], all[2], all[4], all[6], all[8]});
        const Statistics stats =
            solve(m, {.strategy = strategy, .conflictLimit = 5000, .branching = firstUnfixed(all)})
                .stats();
        const bool isDynamic = strategy == Strategy::Dbt || strategy == Strategy::MacDbt ||
                               strategy == Strategy::PathRepair;
        CHECK((stats.decisionsKept > 0) == isDynamic);
        CHECK(stats.conflicts > 0);
        CHECK(stats.decisions > 0);
        CHECK(stats.retractions > 0);
        CHECK(stats.valuesRestored >= stats.retractions);
        CHECK(stats.solutions == 0);
    });
}

TEST_CASE("all but Backtracking jump over decisions that are not to blame") {
    forEachStrategy(completeStrategies, [](Model& m, Strategy strategy) {
        intVars(m, 8, 0, 1);
        postPigeonholes(m, 2);
        const Result result =
            solve(m, {.strategy = strategy, .branching = firstUnfixed(m.variables())});
        CHECK(result.status() == Status::Infeasible);
        if (strategy == Strategy::Backtracking)
            CHECK(result.stats().conflicts == 2 * 256);
        else
            CHECK(result.stats().conflicts <= 2);
    });
}

TEST_CASE("a proof of infeasibility survives change") {
    Model m = checkingModel();
    const Ids different = postPigeonholes(m, 6);
    const std::uint64_t first = solve(m).stats().conflicts;
    REQUIRE(first > 100);
    const auto checkReused = [&] {
        const Result again = solve(m);
        CHECK(again.status() == Status::Infeasible);
        CHECK(again.stats().conflicts < first / 10);
    };
    checkReused();
    m.retract(different[4]);
    CHECK(solve(m).hasSolution());
    m.reinstate(different[4]);
    checkReused();
    m.erase(m.post(m.boolVar()));
    checkReused();
}

TEST_CASE("a proof of optimality survives change") {
    Model m = checkingModel();
    const Variables marks = postGolombRuler(m, 7);
    const ConstraintId different = m.constraints().back();
    const Result first = solve(m);
    REQUIRE(first.stats().conflicts > 200);
    SolveOptions fromFirst;
    for (const IntVar& mark : marks)
        fromFirst.hint.push_back({mark, first.value(mark)});
    const auto checkReused = [&] {
        const Result again = solve(m, fromFirst);
        CHECK(again.status() == Status::Optimal);
        CHECK(again.objective() == 25);
        CHECK(again.stats().conflicts < first.stats().conflicts / 10);
    };
    checkReused();
    m.retract(different);
    CHECK(solve(m).objective() == 6);
    m.reinstate(different);
    checkReused();
}

TEST_CASE("a large shop gets a dense first schedule without a conflict") {
    constexpr std::size_t jobs = 60;
    constexpr std::size_t machines = 12;
    const auto time = [](std::size_t job, std::size_t step) {
        return static_cast<Value>(1 + (7 * job + 13 * step * step) % 19);
    };
    Model m;
    m.checkExplanations(false);
    const IntVar end = m.intVar(0, 100'000);
    std::vector<Variables> starts(machines);
    std::vector<Values> times(machines);
    Value work = 0;
    for (std::size_t job = 0; job < jobs; ++job) {
        const Variables x = intVars(m, machines, 0, 100'000);
        for (std::size_t step = 0; step < machines; ++step) {
            m.post(x[step] + time(job, step) <= (step + 1 < machines ? x[step + 1] : end));
            starts[(job + step) % machines].push_back(x[step]);
            times[(job + step) % machines].push_back(time(job, step));
            work += time(job, step);
        }
    }
    for (std::size_t machine = 0; machine < machines; ++machine)
        m.post(noOverlap(starts[machine], times[machine]));
    m.minimize(end);
    Result first;
    solve(m, {.onSolution = [&](const Result& solution) { first = solution; }, .solutionLimit = 1});
    CHECK(first.stats().conflicts == 0);
    CHECK(first.value(end) < 3 * work / static_cast<Value>(machines) / 2);
}
