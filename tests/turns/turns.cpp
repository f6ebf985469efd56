// Neighbourhoods, cores and repair, forced to take turns from the first step on, against brute
// force.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <utility>

using namespace frond;
using namespace frond::test;

namespace {

SolveOptions eagerly(Random& random) {
    return {.seed = random.next(),
            .reuseSolution = random.oneIn(2),
            .turns = {.neighbourhoods = !random.oneIn(4),
                      .cores = !random.oneIn(3),
                      .repair = !random.oneIn(4),
                      .firstAfter = 1 + random.below(40)}};
}

/// A weighted cover of random sets of two or three among few enough Booleans for brute force.
struct Cover {
    static constexpr unsigned size = 13;

    explicit Cover(Random& random) : weights(random.values(size, 1, random.oneIn(2) ? 1 : 20)) {
        for (unsigned i = 0; i < size; ++i)
            chosen.push_back(model.boolVar());
        for (int i = 0; i < 30; ++i) {
            const unsigned set = 1U << random.below(size) | 1U << random.below(size) |
                                 (random.oneIn(2) ? 1U << random.below(size) : 0);
            std::vector<Constraint> members;
            for (unsigned bit = 0; bit < size; ++bit)
                if ((set >> bit & 1U) != 0)
                    members.push_back(chosen[bit] == 1);
            sets.emplace_back(set, model.post(anyOf(members)));
        }
    }

    [[nodiscard]] Value costOf(unsigned choice) const {
        Value cost = 0;
        for (; choice != 0; choice &= choice - 1)
            cost += weights[std::countr_zero(choice)];
        return cost;
    }
    [[nodiscard]] bool covers(unsigned choice) const {
        return std::all_of(sets.begin(), sets.end(),
                           [&](auto& s) { return (s.first & choice) != 0; });
    }
    [[nodiscard]] Value optimum() const {
        Value least = maxValue;
        for (unsigned choice = 0; choice < 1U << size; ++choice)
            if (covers(choice))
                least = std::min(least, costOf(choice));
        return least;
    }
    [[nodiscard]] unsigned choiceIn(const Result& result) const {
        unsigned choice = 0;
        for (unsigned bit = 0; bit < size; ++bit)
            choice |= static_cast<unsigned>(result.value(chosen[bit])) << bit;
        return choice;
    }
    void dropSets(int count) {
        for (; count > 0; --count, sets.pop_back())
            model.retract(sets.back().second);
    }

    Model model;
    Variables chosen;
    Values weights;
    std::vector<std::pair<unsigned, ConstraintId>> sets;
};

/// Separate triangles: complete search needs exponential time to see that each costs 2.
Variables coverTriangles(Model& model, int count) {
    Variables corners;
    for (int i = 0; i < 3 * count; ++i)
        corners.push_back(model.boolVar());
    for (int i = 0; i < 3 * count; ++i)
        model.post(corners[i] == 1 || corners[i / 3 * 3 + (i + 1) % 3] == 1);
    // One loose sum, so that the triangles are no separate problems.
    model.post(sum(corners) <= 3 * count - 1);
    return corners;
}

} // namespace

TEST_CASE("random problems, with retractions between solves") {
    forEachSeed(250, [](Random& random) {
        CheckedModel checked(randomPuzzle(random, 5));
        for (int round = 0; round < 4; ++round) {
            if (!random.oneIn(4)) {
                const Values coefficients = random.values(5, -9, 9);
                checked.optimize(coefficients, 3, random.oneIn(2));
            }
            checked.checkSolve(eagerly(random));
            if (const Indices posted = checked.posted(); !posted.empty())
                checked.retract(random.pick(posted));
            if (const Indices retracted = checked.reinstatable();
                random.oneIn(3) && !retracted.empty())
                checked.reinstate(random.pick(retracted));
            checked.checkPropagation();
        }
        checked.checkExplanations();
        checked.checkEnumeration();
    });
}

TEST_CASE("covers: every solution and every bound is true, however the sum is stated") {
    forEachSeed(200, [](Random& random) {
        Cover cover(random);
        const LinearExpr cost = sum(cover.weights, cover.chosen);
        const IntVar total = cover.model.intVar(0, 1000);
        const IntVar gain = cover.model.intVar(-1000, 1000);
        cover.model.post(total == cost);
        cover.model.post(gain == 7 - total);
        const std::uint64_t form = random.below(3);
        if (form == 2)
            cover.model.maximize(gain);
        else
            cover.model.minimize(form == 0 ? cost : LinearExpr(total));
        const auto asCost = [&](Value objective) { return form == 2 ? 7 - objective : objective; };
        for (int round = 0; round < 3; ++round, cover.dropSets(5)) {
            const Value optimum = cover.optimum();
            Value bound = -maxValue;
            SolveOptions options = eagerly(random);
            options.threads = random.oneIn(8) ? 3 : 1;
            options.onBound = [&](const Result& step) {
                const Value before = std::exchange(bound, asCost(*step.bound()));
                REQUIRE_GT(bound, before);
                REQUIRE_LE(bound, optimum);
            };
            options.onSolution = [&](const Result& step) {
                REQUIRE(cover.covers(cover.choiceIn(step)));
                REQUIRE_EQ(asCost(*step.objective()), cover.costOf(cover.choiceIn(step)));
            };
            const Result result = solve(cover.model, options);
            REQUIRE_EQ(result.status(), Status::Optimal);
            REQUIRE_EQ(asCost(*result.objective()), optimum);
            REQUIRE_EQ(result.gap(), 0);
        }
    });
}

TEST_CASE("orders, which neighbourhoods keep in place of positions") {
    forEachSeed(40, [](Random& random) {
        constexpr std::size_t size = 6;
        const Values costs = random.values(size * size, 0, 9);
        Model model;
        const Variables place = intVars(model, size, 0, size - 1);
        model.post(allDifferent(place));
        LinearExpr cost;
        for (std::size_t pair = 0; pair < costs.size(); ++pair)
            cost += costs[pair] * howMany({place[pair / size] < place[pair % size]});
        model.minimize(cost);

        Value optimum = maxValue;
        Values order = range(0, size - 1);
        do {
            Value total = 0;
            for (std::size_t pair = 0; pair < costs.size(); ++pair)
                total += order[pair / size] < order[pair % size] ? costs[pair] : 0;
            optimum = std::min(optimum, total);
        } while (std::ranges::next_permutation(order).found);
        const Result result = solve(model, eagerly(random));
        REQUIRE_EQ(result.status(), Status::Optimal);
        REQUIRE_EQ(result.objective(), optimum);
    });
}

TEST_CASE("a simplex finds the best times for the order of a solution") {
    forEachSeed(3, [](Random& random) {
        // Tasks of one unit's length run in a row, and pay for each tick from their due dates.
        constexpr Value unit = 1'000;
        constexpr Value horizon = 80;
        const Values dues = random.values(40, 0, horizon);
        const Values weights = random.values(dues.size(), 1, 9);
        Model model;
        const Variables start = intVars(model, dues.size(), 0, horizon * unit);
        const Variables away = intVars(model, dues.size(), 0, horizon * unit);
        // By the unit in which the last task so far starts at the latest, from -1 on.
        Values cheapest(horizon + 2, 0);
        for (std::size_t task = 0; task < dues.size(); ++task) {
            if (task > 0)
                model.post(start[task - 1] + unit <= start[task]);
            model.post(away[task] >= start[task] - dues[task] * unit);
            model.post(away[task] >= dues[task] * unit - start[task]);
            Values next{maxValue};
            for (Value time = 0; time <= horizon; ++time)
                next.push_back(std::min(
                    next.back(), cheapest[time] + weights[task] * std::abs(time - dues[task])));
            cheapest = std::move(next);
        }
        model.minimize(sum(weights, away));
        // With so small a share, the complete search never consults the relaxation.
        SolveOptions options{.conflictLimit = 4'000, .relaxationShare = 1e-9};
        options.turns = {.cores = false, .firstAfter = 20'000};
        CHECK_EQ(solve(model, options).objective(), cheapest.back() * unit);
    });
}

TEST_CASE("soft constraints and the closest solution use neighbourhoods") {
    forEachSeed(60, [](Random& random) {
        Cover cover(random);
        const Result first = solve(cover.model, {.seed = random.next()});
        for (unsigned i = 0; i < Cover::size; ++i)
            postSoft(cover.model, cover.chosen[i] == 0, {.weight = double(cover.weights[i])});
        for (int round = 0; round < 3; ++round, cover.dropSets(5)) {
            const Result result = solve(cover.model, eagerly(random));
            REQUIRE_EQ(result.status(), Status::Optimal);
            REQUIRE_EQ(result.cost(), cover.optimum());
        }
        REQUIRE(solveClosest(cover.model, first, eagerly(random)).changed().empty());
    });
}

TEST_CASE("symmetry breaking holds in every solution, and leaves nothing") {
    forEachSeed(60, [](Random& random) {
        Cover cover(random);
        const IntVar a = cover.model.intVar(0, 3);
        const IntVar b = cover.model.intVar(0, 3);
        cover.model.post(a + b == 3);
        cover.model.minimize(sum(cover.weights, cover.chosen));
        SolveOptions options = eagerly(random);
        options.symmetryBreaking = {a > b};
        options.onSolution = [&](const Result& step) { REQUIRE_GT(step.value(a), step.value(b)); };
        REQUIRE_EQ(solve(cover.model, options).objective(), cover.optimum());
        cover.model.post(a < b);
        REQUIRE_EQ(solve(cover.model, eagerly(random)).objective(), cover.optimum());
    });
}

TEST_CASE("a user's neighbourhood may keep anything, or throw") {
    int calls = 0;
    forEachSeed(60, [&](Random& random) {
        Cover cover(random);
        cover.model.minimize(sum(cover.weights, cover.chosen));
        SolveOptions options = eagerly(random);
        options.neighbourhood = [](const Result&) -> std::vector<Assignment> {
            throw std::logic_error("mine");
        };
        try {
            solve(cover.model, options);
        } catch (const std::logic_error&) {
            cover.dropSets(3);
        }
        options.neighbourhood = [&](const Result& best) {
            ++calls;
            std::vector<Assignment> kept;
            for (const IntVar& x : cover.chosen)
                if (random.oneIn(2))
                    kept.push_back({x, random.oneIn(9) ? random.between(-1, 2) : best.value(x)});
            return kept;
        };
        REQUIRE_EQ(solve(cover.model, options).objective(), cover.optimum());
    });
    CHECK_GT(calls, 0);
}

TEST_CASE("cores prove what complete search cannot") {
    for (const bool cores : {false, true}) {
        Model model;
        model.minimize(sum(coverTriangles(model, 40)));
        const Result result =
            solve(model, {.conflictLimit = 3000, .turns = {.cores = cores, .firstAfter = 20'000}});
        CHECK_EQ(result.objective(), 80);
        if (cores)
            CHECK_EQ(result.status(), Status::Optimal);
    }
}

TEST_CASE("a seed fixes the run") {
    const auto run = [](std::uint64_t seed) {
        Random random(1);
        Cover cover(random);
        cover.model.minimize(sum(cover.weights, cover.chosen));
        return solve(cover.model, {.seed = seed, .turns = {.firstAfter = 5}}).stats().decisions;
    };
    for (std::uint64_t seed = 0; seed < 5; ++seed)
        CHECK_EQ(run(seed), run(seed));
}

TEST_CASE("a search stops at a gap") {
    Model model;
    model.minimize(sum(coverTriangles(model, 40)) + 1000);
    const Result result = solve(model, {.gapLimit = 0.2});
    CHECK_EQ(result.status(), Status::Feasible);
    CHECK_LE(*result.gap(), 0.2);
    CHECK_EQ(*result.gap(),
             double(*result.objective() - *result.bound()) / double(*result.objective()));

    CHECK_THROWS_AS(solve(model, {.gapLimit = -1}), Error);
    CHECK_THROWS_AS(solve(model, {.turns = {.firstAfter = 0}}), Error);
    Model other;
    CHECK_THROWS_AS(solve(model, {.decisionVariables = {other.boolVar()}}), Error);
    const auto keepNothing = [](const Result&) { return std::vector<Assignment>(); };
    CHECK_THROWS_AS(solve(model, {.strategy = Strategy::Cbj, .neighbourhood = keepNothing}), Error);
}

TEST_CASE("no gap is reached without a solution, however wide it may be") {
    for (const double gap : {1e17, double{INFINITY}}) {
        Model model;
        const Variables x = intVars(model, 3, 0, 1);
        // The first decision fails, which raises the bound.
        model.post(x[0] + x[1] >= 1 && x[0] + x[2] >= 1 && x[1] + x[2] <= 1);
        model.minimize(x[0]);
        CHECK(solve(model, {.hint = {{x[0], 0}}, .gapLimit = gap}).hasSolution());
    }
}

TEST_CASE("a free search takes over from a branching that leads nowhere") {
    Model model;
    const IntVar spare = model.intVar(0, 1);
    Variables all{spare};
    const Variables hole = intVars(model, 13, 1, 13);
    postPairwiseDifferent(model, hole);
    for (const IntVar& x : hole) {
        model.post(x <= 13 - spare);
        all.push_back(x);
    }
    const auto closeTheSpare = [&] {
        return spare.isFixed() ? firstUnfixed(all)() : std::optional<Constraint>(spare == 1);
    };
    for (const bool isFree : {false, true})
        CHECK(solve(model, {.conflictLimit = 8'000,
                            .branching = closeTheSpare,
                            .freeSearch = isFree,
                            .reuseSolution = false,
                            .turns = {.repair = false},
                            .relaxationShare = 0})
                  .hasSolution() == isFree);
}

TEST_CASE("repair finds a first solution that as many conflicts of search alone do not") {
    forEachSeed(2, [](Random& random) {
        // Each agent has two capacities, which a hidden assignment of the jobs nearly fills.
        constexpr Value agents = 12;
        Model model;
        std::vector<std::pair<LinearExpr, Value>> loads(2 * agents);
        for (int job = 0; job < 150; ++job) {
            const IntVar agent = model.intVar(0, agents - 1);
            const Value hidden = random.between(0, agents - 1);
            for (Value load = 0; load < 2 * agents; ++load) {
                const Value weight = random.between(5, load / 2 == hidden ? 35 : 65);
                loads[load].first += weight * howMany({agent == load / 2});
                loads[load].second += load / 2 == hidden ? weight : 0;
            }
        }
        for (const auto& [load, capacity] : loads)
            model.post(load <= capacity + capacity / 30);
        SolveOptions options{.conflictLimit = 5'000, .relaxationShare = 0};
        options.turns = {.repair = false, .firstAfter = 50'000};
        CHECK(solve(model, options).status() == Status::Unknown);
        options.turns.repair = true;
        const Result result = solve(model, options);
        REQUIRE(result.hasSolution());
        for (const auto& [load, capacity] : loads)
            CHECK(result.value(load) <= capacity + capacity / 30);
    });
}

TEST_CASE("detours pass through worse solutions, and report only better ones") {
    // Pairwise `!=` hides the least sum from the complete search, so the neighbourhoods stall.
    forEachSeed(2, [](Random& random) {
        constexpr Value size = 14;
        Values weights = random.values(size, 1, 30);
        Model model;
        const Variables rank = intVars(model, size, 1, 2 * size);
        postPairwiseDifferent(model, rank);
        const LinearExpr cost = sum(weights, rank);
        model.minimize(cost);
        std::ranges::sort(weights, std::greater());
        Value optimum = 0;
        for (Value i = 0; i < size; ++i)
            optimum += (i + 1) * weights[i];

        Value last = maxValue;
        SolveOptions options{.seed = random.next(),
                             .conflictLimit = 20'000,
                             .turns = {.cores = false, .firstAfter = 100},
                             .relaxationShare = 0};
        options.onSolution = [&](const Result& step) {
            REQUIRE_EQ(step.objective(), step.value(cost));
            REQUIRE_LT(step.value(cost), std::exchange(last, step.value(cost)));
        };
        const Result result = solve(model, options);
        CHECK_EQ(result.objective(), optimum);
        CHECK_LE(*result.bound(), optimum);
    });
}
