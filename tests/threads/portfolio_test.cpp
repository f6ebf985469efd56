// Searches with several threads, against plain enumeration. The calling thread is often slowed
// down, so that what the model keeps afterwards came from the others.

#include "branching/phases.hpp"
#include "model/model_state.hpp"
#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <thread>

using namespace frond;
using namespace frond::test;

namespace {

using namespace std::chrono_literals;

/// Dawdles once the other threads have started.
std::function<std::optional<Constraint>()> dawdling() {
    return [decisions = 0]() mutable -> std::optional<Constraint> {
        if (++decisions > 100)
            std::this_thread::sleep_for(200us);
        return std::nullopt;
    };
}

/// Mostly different variables with a weighted sum to minimise: small, but hundreds of conflicts.
class Colouring {
public:
    static constexpr std::size_t size = 7;

    struct Edge {
        std::size_t later;
        std::size_t earlier;
        Value offset;
        ConstraintId id;
    };

    Model model;
    std::vector<Edge> edges;

    explicit Colouring(Random& random)
        : colours_(random.between(6, 7)), weights_(random.values(size, 1, 9)) {
        const Variables variables = intVars(model, size, 1, colours_);
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                edges.push_back({i, j, 0, model.post(variables[i] != variables[j])});
                if (random.oneIn(8))
                    edges.push_back({i, j, 1, model.post(variables[i] != variables[j] + 1)});
            }
        }
        model.minimize(sum(weights_, variables));
    }

    /// The cost of each solution of these constraints, least first.
    [[nodiscard]] Values costs(const Ids& ids) const {
        std::vector<Edge> chosen = edges;
        std::erase_if(chosen, [&](const Edge& edge) { return !std::ranges::count(ids, edge.id); });
        Values costs;
        Values values;
        extend(chosen, values, costs);
        std::ranges::sort(costs);
        return costs;
    }

private:
    void extend(const std::vector<Edge>& chosen, Values& values, Values& costs) const {
        if (values.size() == size) {
            costs.push_back(
                std::inner_product(values.begin(), values.end(), weights_.begin(), Value{0}));
            return;
        }
        std::vector<bool> isTaken(colours_ + 2);
        for (const Edge& edge : chosen)
            if (edge.later == values.size())
                isTaken[values[edge.earlier] + edge.offset] = true;
        for (values.push_back(1); values.back() <= colours_; ++values.back())
            if (!isTaken[values.back()])
                extend(chosen, values, costs);
        values.pop_back();
    }

    Value colours_;
    Values weights_;
};

void checkSolve(Colouring& colouring, const SolveOptions& options) {
    const Values costs = colouring.costs(colouring.model.constraints());
    const Result result = solve(colouring.model, options);
    if (costs.empty()) {
        REQUIRE(result.status() == Status::Infeasible);
        const Explanation conflict = whyInfeasible(colouring.model);
        REQUIRE(conflict.holds());
        REQUIRE(colouring.costs(conflict.constraints()).empty());
    } else {
        REQUIRE(result.status() == Status::Optimal);
        REQUIRE(result.objective() == costs.front());
    }
}

/// The first variable is the largest. It notes whether another thread ever ran it.
class FirstIsLargest final : public Propagator {
public:
    FirstIsLargest(const Variables& variables, bool& strayed)
        : Propagator(variables), strayed_(&strayed) {}

    void propagate(Pruner& pruner) override {
        *strayed_ = *strayed_ || std::this_thread::get_id() != home_;
        for (const IntVar& x : variables())
            pruner.updateInf(variables().front(), x.min(), theInf(x));
    }

private:
    std::thread::id home_ = std::this_thread::get_id();
    bool* strayed_;
};

} // namespace

TEST_CASE("threads find the optimum, and what they learn survives retraction") {
    std::vector<Strategy> strategies = allStrategies;
    strategies.insert(strategies.end(), {Strategy::LocalChanges, Strategy::HeuristicRepair});
    strategies.insert(strategies.end(), 4, Strategy::Learning);
    forEachSeed(24, [&](Random& random) {
        Colouring colouring(random);
        Model& model = colouring.model;
        for (int round = 0; round < 3; ++round) {
            SolveOptions options{.strategy = random.pick(strategies),
                                 .timeLimit = 1h,
                                 .seed = random.below(1000),
                                 .threads = 2 + random.below(3),
                                 .reuseSolution = random.oneIn(2)};
            if (!random.oneIn(4))
                options.branching = dawdling();
            checkSolve(colouring, options);
            const ConstraintId id = random.pick(colouring.edges).id;
            if (model.isPosted(id))
                model.retract(id);
            else
                model.reinstate(id);
        }
        REQUIRE(enumerate(model, {.threads = 2}).stats().solutions ==
                colouring.costs(model.constraints()).size());
    });
}

TEST_CASE("threads that take many short turns and share a branching find the optimum") {
    forEachSeed(16, [&](Random& random) {
        Colouring colouring(random);
        detail::Phase phase{.variableChoice = detail::VariableChoice::DomWDeg,
                            .valueChoice = detail::ValueChoice::Random};
        for (const IntVar& x : colouring.model.variables())
            phase.candidates.push_back({x});
        for (int round = 0; round < 2; ++round) {
            SolveOptions options{.seed = random.below(1000), .threads = 2 + random.below(2)};
            options.turns.firstAfter = 1 + random.below(2000);
            options.branching = detail::branchingBy({phase}, options);
            options.freeSearch = !random.oneIn(4);
            checkSolve(colouring, options);
            if (round == 0)
                colouring.model.retract(random.pick(colouring.edges).id);
        }
    });
}

TEST_CASE("what each thread learns from its relaxation survives retraction") {
    forEachSeed(12, [](Random& random) {
        Colouring colouring(random);
        for (int round = 0; round < 3; ++round) {
            checkSolve(colouring, {.seed = random.below(1000),
                                   .threads = 2 + random.below(2),
                                   .branching = dawdling(),
                                   .reuseSolution = false,
                                   .turns = {.firstAfter = 1 + random.below(1000)},
                                   .relaxationShare = random.oneIn(2) ? 2 : INFINITY});
            const ConstraintId id = random.pick(colouring.edges).id;
            if (colouring.model.isPosted(id))
                colouring.model.retract(id);
        }
    });
}

TEST_CASE("only a branching by phases is copied, and the copy reads its own engine") {
    Model model;
    const Variables x = intVars(model, 2, 1, 9);
    const detail::Branching original =
        detail::branchingBy({{{{x[0]}, {x[1]}}, {}, detail::ValueChoice::Max}}, {});
    const detail::ModelState copy(detail::Access::state(model).engine);
    const detail::Branching copied = detail::branchingOn(copy, original, 1);
    model.post(x[0] == 3);
    REQUIRE(model.propagate());

    const auto decisionOf = [](const detail::Branching& branching) {
        return detail::Access::definition(branching().value())->asCondition().value();
    };
    CHECK(decisionOf(original).variable.sameAs(x[1]));
    CHECK(decisionOf(copied).variable.sameAs(copy.handle(detail::Access::id(x[0]))));
    CHECK(decisionOf(copied).value == 9);
    CHECK_FALSE(detail::branchingOn(copy, dawdling(), 1));
}

TEST_CASE("another thread's proof names the constraints that it rests on") {
    Model model;
    const Ids pigeonholes = postPairwiseDifferent(model, intVars(model, 7, 1, 6));
    postPairwiseDifferent(model, intVars(model, 3, 1, 6));
    // Path repair finds no such proof by itself.
    const SolveOptions options{.strategy = Strategy::PathRepair, .timeLimit = 1h, .threads = 2};
    REQUIRE(solve(model, options).status() == Status::Infeasible);
    CHECK(conflict(model) == pigeonholes);
    for (const ConstraintId& id : pigeonholes) {
        model.retract(id);
        CHECK(solve(model).hasSolution());
        model.reinstate(id);
    }
    CHECK_FALSE(model.propagate());
}

TEST_CASE("each thread filters its own copy of a wide table") {
    constexpr std::size_t size = 12;
    constexpr Value values = 5;
    forEachSeed(6, [](Random& random) {
        const Random start = random;
        const auto bestWith = [&](const SolveOptions& options) {
            random = start;
            Model model;
            Variables x = intVars(model, size, 1, values);
            model.minimize(sum(random.values(size, 1, 9), x));
            for (int i = 0; i < 14; ++i) {
                std::vector<Values> rows;
                while (rows.size() < 450)
                    rows.push_back(random.values(4, 1, values));
                random.shuffle(x);
                model.post(table({x[0], x[1], x[2], x[3]}, rows));
            }
            const Result best = solve(model, options);
            return std::pair(best.status(), best.objective());
        };
        const auto alone = bestWith({});
        REQUIRE(alone.first == Status::Optimal);
        CHECK(bestWith({.threads = 3, .branching = dawdling()}) == alone);
    });
}

TEST_CASE("each thread keeps its own matching for allDifferent") {
    constexpr std::size_t size = 5;
    forEachSeed(4, [](Random& random) {
        Values costs = random.values(3 * size, 1, 9);
        costs.resize(size * size);
        const auto bestWith = [&](Consistency consistency, const SolveOptions& options) {
            Model model;
            const Variables x = intVars(model, size * size, 1, size);
            model.minimize(sum(costs, x));
            for (std::size_t line = 0; line < size; ++line) {
                Variables row;
                Variables column;
                for (std::size_t i = 0; i < size; ++i) {
                    row.push_back(x[line * size + i]);
                    column.push_back(x[i * size + line]);
                }
                model.post(allDifferent(row, consistency));
                model.post(allDifferent(column, consistency));
            }
            const Result best = solve(model, options);
            return std::pair(best.status(), best.objective());
        };
        const auto alone = bestWith(Consistency::Value, {});
        REQUIRE(alone.first == Status::Optimal);
        CHECK(bestWith(Consistency::Domain, {.threads = 3, .branching = dawdling()}) == alone);
    });
}

TEST_CASE("symmetry breaking reaches the other threads, and leaves with the search") {
    Model model;
    const Variables marks = postGolombRuler(model, 7);
    const Constraint mirror = marks[1] - marks[0] > marks[6] - marks[5];
    const Result best =
        solve(model, {.threads = 3, .branching = dawdling(), .symmetryBreaking = {mirror}});
    CHECK(best.objective() == 25);
    model.post(!mirror);
    CHECK(solve(model).objective() == 25);
}

TEST_CASE("a user's propagator and the callbacks stay on the calling thread") {
    Model model;
    const Variables x = intVars(model, 7, 1, 7);
    postPairwiseDifferent(model, x);
    bool strayed = false;
    const ConstraintId rule = model.post(
        userConstraint("largest", [&] { return std::make_unique<FirstIsLargest>(x, strayed); }));
    model.minimize(sum({7, 6, 5, 4, 3, 2, 1}, x));

    const std::thread::id home = std::this_thread::get_id();
    const auto check = [&](const Result& solution) {
        strayed = strayed || std::this_thread::get_id() != home;
        CHECK(solution.value(x[0]) == 7);
    };
    const Result best = solve(model, {.onSolution = check, .threads = 3, .branching = dawdling()});
    CHECK(best.status() == Status::Optimal);
    CHECK(best.objective() == 7 * 7 + 6 * 1 + 5 * 2 + 4 * 3 + 3 * 4 + 2 * 5 + 1 * 6);
    CHECK_FALSE(strayed);

    model.retract(rule);
    CHECK(solve(model, {.threads = 2}).objective() ==
          7 * 1 + 6 * 2 + 5 * 3 + 4 * 4 + 3 * 5 + 2 * 6 + 1 * 7);
}

TEST_CASE("a solution that arrives during a turn is tried against the user's propagator") {
    forEachSeed(8, [](Random& random) {
        Model model;
        const Variables x = intVars(model, 7, 1, 7);
        postPairwiseDifferent(model, x);
        bool strayed = false;
        model.post(userConstraint("largest",
                                  [&] { return std::make_unique<FirstIsLargest>(x, strayed); }));
        model.minimize(sum({7, 6, 5, 4, 3, 2, 1}, x));
        SolveOptions options{.seed = random.below(1000), .threads = 2};
        options.turns = {.neighbourhoods = false, .cores = false, .firstAfter = 1};
        // The other thread gets far ahead while this one is in a turn.
        options.neighbourhood = [&, calls = 0](const Result& best) mutable {
            std::this_thread::sleep_for(++calls <= 10 ? 5ms : 0ms);
            std::vector<Assignment> all;
            for (const IntVar& each : x)
                all.push_back({each, best.value(each)});
            return all;
        };
        options.onSolution = [&](const Result& solution) { CHECK(solution.value(x[0]) == 7); };
        CHECK(solve(model, options).objective() ==
              7 * 7 + 6 * 1 + 5 * 2 + 4 * 3 + 3 * 4 + 2 * 5 + 1 * 6);
        CHECK_FALSE(strayed);
    });
}

TEST_CASE("threads give up the cheapest soft constraint") {
    Model model;
    const Variables x = intVars(model, 7, 1, 6);
    Ids wishes;
    for (std::size_t i = 0; i < x.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            wishes.push_back(postSoft(model, x[i] != x[j], {.weight = i == 4 && j == 2 ? 2. : 3.}));
    for (const Strategy strategy : {Strategy::Learning, Strategy::Relax}) {
        const Result best = solve(model, {.strategy = strategy, .threads = 2});
        CHECK(best.status() == Status::Optimal);
        CHECK(best.givenUp() == Ids{wishes[8]});
    }
}

TEST_CASE("a limit, a stop request and an exception end all threads") {
    Model model;
    const Ids ids = postPairwiseDifferent(model, intVars(model, 16, 1, 15));
    const auto statusWith = [&](SolveOptions options) {
        options.threads = 3;
        // A sum would count the pigeons at once.
        options.relaxationShare = 0;
        return solve(model, options).status();
    };
    CHECK(statusWith({.timeLimit = 50ms}) == Status::Unknown);
    CHECK(statusWith({.conflictLimit = 300}) == Status::Unknown);

    std::stop_source stop;
    int decisions = 0;
    const auto after = [&](const std::function<void()>& action) {
        decisions = 0;
        return [&decisions, action]() -> std::optional<Constraint> {
            if (++decisions == 500)
                action();
            return std::nullopt;
        };
    };
    const auto stops = after([&] { stop.request_stop(); });
    CHECK(statusWith({.stopToken = stop.get_token(), .branching = stops}) == Status::Unknown);
    const auto throws = after([] { throw std::domain_error("enough"); });
    CHECK_THROWS_AS(statusWith({.branching = throws}), std::domain_error);

    for (std::size_t i = 0; i < 40; ++i)
        model.retract(ids[i]);
    CHECK(solve(model, {.threads = 2}).hasSolution());
}

TEST_CASE("the number of threads is checked") {
    Model model;
    CHECK_THROWS_AS(solve(model, {.threads = 0}), Error);
    CHECK_THROWS_AS(solve(model, {.threads = maxThreads + 1}), Error);
}
