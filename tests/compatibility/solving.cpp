// Searches and their options, solving again, and soft constraints.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <sstream>
#include <type_traits>

namespace solving {

using namespace frond;
using namespace std::chrono_literals;
using Ids = std::vector<ConstraintId>;

/// Six permutations. The one best has x, y, z = 2, 1, 0 and the objective 4.
struct Permutation {
    Permutation() {
        m.post(allDifferent({x, y, z}));
        m.minimize(x + 2 * y + 3 * z);
    }

    Model m;
    IntVar x = m.intVar(0, 2), y = m.intVar(0, 2), z = m.intVar(0, 2);
};

TEST_CASE("each strategy") {
    for (const Strategy strategy :
         {Strategy::Learning, Strategy::Backtracking, Strategy::Cbj, Strategy::Dbt,
          Strategy::MacDbt, Strategy::LocalChanges, Strategy::HeuristicRepair, Strategy::Relax,
          Strategy::BranchAndBound, Strategy::Egr}) {
        Permutation p;
        const Result r = solve(p.m, {.strategy = strategy});
        CHECK((r.status() == Status::Optimal && r.isExhaustive() && r.hasSolution()));
        CHECK((r.objective() == 4 && r.bound() == 4 && r.value(p.x) == 2));
    }
    for (const Strategy strategy : {Strategy::PathRepair, Strategy::MinConflicts}) {
        Permutation p;
        CHECK(solve(p.m, {.strategy = strategy, .solutionLimit = 1}).hasSolution());
        CHECK_THROWS_AS(enumerate(p.m, {.strategy = strategy}), Error);
    }
}

TEST_CASE_FIXTURE(Permutation, "each status") {
    std::stop_source stop;
    stop.request_stop();
    const Status stopped = solve(m, {.stopToken = stop.get_token()}).status();
    const Result best = solve(m);
    m.clearObjective();
    const Status any = solve(m).status();
    m.post(x + y + z == 4);
    const Result none = solve(m);
    CHECK((stopped == Status::Unknown && any == Status::Feasible));
    CHECK(none.status() == Status::Infeasible);
    CHECK_THROWS_AS(std::ignore = none.value(x), Error);
    m = Model();
    CHECK(best.value(z) == 0);

    std::ostringstream out;
    out << stopped << ' ' << best.status() << ' ' << any << ' ' << none.status();
    CHECK(out.str() == "unknown optimal feasible infeasible");
}

TEST_CASE_FIXTURE(Permutation, "the first five options, also by position") {
    std::uint64_t seen = 0;
    const auto onSolution = [&](const Result& r) { seen += r.hasSolution() ? 1 : 0; };
    const Statistics stats =
        enumerate(m, {Strategy::Cbj, 100s, 7, std::stop_token(), onSolution}).stats();
    CHECK((seen == 6 && stats.solutions == 6 && stats.time > 0s));
    static_assert(
        std::is_same_v<decltype(stats.decisions + stats.conflicts + stats.retractions +
                                stats.valuesRestored + stats.decisionsKept + stats.restarts),
                       std::uint64_t>);
    CHECK_THROWS_AS(solve(m, {.onSolution = [&](const Result&) { m.post(x >= 0); }}), Error);
}

TEST_CASE_FIXTURE(Permutation, "all options, in their order") {
    const auto branching = [&]() -> std::optional<Constraint> {
        return x.isFixed() ? std::nullopt : std::optional(x <= x.min());
    };
    const SolveOptions options{
        .strategy = Strategy::Learning,
        .timeLimit = std::chrono::duration<double>(100),
        .seed = 1,
        .stopToken = {},
        .onSolution = {},
        .solutionLimit = 100,
        .conflictLimit = 100'000,
        .branching = branching,
        .freeSearch = true,
        .selectConstraint = {},
        .restarts = Restarts{.kind = Restarts::Kind::Geometric, .scale = 10, .base = 2},
        .hint = {Assignment{.variable = x, .value = 0}},
        .symmetryBreaking = {x > y},
        .distinctOn = std::nullopt,
        .reuseSolution = false,
        .preferStable = false,
        .criterion = Criterion::Hierarchy,
        .sufficientCost = std::nullopt,
        .comparator = {},
        .chooseRegion = {},
        .noise = Noise{.randomWalk = 0.1, .restartAfter = 50}};
    CHECK(solve(m, options).objective() == 4);
}

TEST_CASE_FIXTURE(Permutation, "steering") {
    using Kind = Restarts::Kind;
    for (const Kind kind : {Kind::Automatic, Kind::Never, Kind::Constant, Kind::Linear, Kind::Luby})
        CHECK(solve(m, {.restarts = {.kind = kind}}).objective() == 4);
    const auto newest = [](const std::vector<std::optional<Condition>>& decisions) {
        return decisions.size() - 1;
    };
    CHECK(solve(m, {.strategy = Strategy::MacDbt, .selectConstraint = newest}).objective() == 4);
    CHECK(enumerate(m, {.distinctOn = std::vector{x}}).stats().solutions == 3);
    CHECK_FALSE(enumerate(m, {.solutionLimit = 2}).isExhaustive());
}

TEST_CASE_FIXTURE(Permutation, "solving again") {
    const Result planned = solve(m);
    const ConstraintId change = m.post(z != 0);
    const std::vector<IntVar> changed = solveClosest(m, planned).changed();
    CHECK((changed.size() == 2 && changed[0].sameAs(y)));
    const ChangeWeight keepY{.variable = y, .weight = 5};
    CHECK(solveClosest(m, planned, {.seed = 1}, {keepY}).value(y) == 1);
    CHECK(timesLost(m, z, 0) == 1);

    m.retract(change);
    m.clearObjective();
    CHECK(solve(m, {.reuseSolution = false, .preferStable = true}).value(z) != 0);
}

/// One strong wish for `x == 0`, against two weaker ones for `x == 1`.
struct Wishes {
    Model m;
    IntVar x = m.intVar(0, 1);
    ConstraintId strong =
        postSoft(m, x == 0, Importance{.weight = 3, .level = 0, .priority = 0.75});
    ConstraintId first = postSoft(m, x == 1, {2, 1, 0.5}, "first");
    ConstraintId second = postSoft(m, x == 1, {2, 1, 0.5}, "second");
};

TEST_CASE_FIXTURE(Wishes, "criteria") {
    CHECK(softConstraints(m) == Ids{strong, first, second});
    const Result ranked = solve(m);
    CHECK((ranked.givenUp() == Ids{first, second} && ranked.cost() == 4));
    CHECK(ranked.costByLevel() == std::map<unsigned, double>{{0, 0}, {1, 4}});
    CHECK(whyGivenUp(m, ranked, first).constraints() == Ids{strong});
    CHECK(whyGivenUp(m, ranked, first,
                     GivenUpOptions{.effort = Effort::Proved, .timeLimit = 100s, .stopToken = {}})
              .holds());
    CHECK(solve(m, {.criterion = Criterion::WeightedSum}).cost() == 3);
    CHECK(solve(m, {.criterion = Criterion::MaxMin}).degree() == 0.5);
    CHECK(solve(m, {.criterion = Criterion::Leximin}).value(x) == 0);
    CHECK(solve(m, {.criterion = Criterion::WeightedSum, .sufficientCost = 3.5}).cost() == 3);
    reweight(m, strong, {.level = 2});
    CHECK(solve(m).givenUp() == Ids{strong});
}

TEST_CASE_FIXTURE(Wishes, "a user's ranking and regions") {
    const auto fewer = [](const Ids& a, const Ids& b) { return a.size() < b.size(); };
    CHECK(solve(m, {.strategy = Strategy::Relax, .comparator = fewer}).givenUp() == Ids{strong});
    int rounds = 0;
    const auto once = [&](const Result&) {
        return rounds++ == 0 ? m.variables() : std::vector<IntVar>{};
    };
    CHECK(solve(m, {.strategy = Strategy::Egr, .chooseRegion = once}).value(x) == 0);
}

TEST_CASE("soft tables") {
    Model m;
    const IntVar x = m.intVar(0, 2);
    postSoft(m, x != 0);
    postCosts(m, {x}, {RatedRow{.values = {1}, .rating = 0.5}}, 4);
    postCosts(m, {x}, {}, 1, {.weight = 2}, "flat");
    postDegrees(m, {x}, {{{1}, 0.75}}, 0);
    postDegrees(m, {x}, {}, 1, {.weight = 2}, "met");
    const Result r = solve(m);
    CHECK((r.value(x) == 1 && r.cost() == 2.75));
}

} // namespace solving
