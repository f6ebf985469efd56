#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <cmath>

using namespace frond;
using namespace frond::test;

namespace {

const std::vector<Strategy> softStrategies{Strategy::Learning, Strategy::Relax,
                                           Strategy::BranchAndBound, Strategy::Egr,
                                           Strategy::MinConflicts};

/// The running example of Miguel and Shen's survey.
struct WordPuzzle {
    Model model = checkingModel();
    Variables x{model.intVar({'P', 'K', 'B'}), model.intVar({'U', 'L', 'I'}),
                model.intVar({'V', 'U', 'N'}), model.intVar({'K', 'J', 'E', 'B'})};
    /// c12, c13, c14, c23, c24 and c34.
    std::vector<Constraint> orders{x[0] < x[1], x[0] < x[2], x[0] < x[3], x[1] < x[2],
                                   x[1]<x[3], x[2]> x[3]};

    Ids postAsSoft() {
        postSoft(model, table(x, {{'P', 'I', 'N', 'K'}, {'B', 'L', 'U', 'E'}}), {1}, "a colour");
        Ids ids;
        for (const double weight : {0.3, 0.2, 0.3, 0.5, 0.4, 0.5})
            ids.push_back(postSoft(model, orders[ids.size()], {weight}));
        return ids;
    }

    [[nodiscard]] std::string word(const Result& result) const {
        std::string letters;
        for (const IntVar& letter : x)
            letters += static_cast<char>(result.value(letter));
        return letters;
    }
};

/// More pigeons than holes, and a wish for each pair to be apart.
Variables crowd(Model& model, std::size_t pigeons, Value holes) {
    Variables all = intVars(model, pigeons, 1, holes);
    for (std::size_t a = 0; a < pigeons; ++a)
        for (std::size_t b = 0; b < a; ++b)
            postSoft(model, all[a] != all[b]);
    return all;
}

} // namespace

TEST_CASE("the word puzzle, hard") {
    WordPuzzle puzzle;
    for (const Constraint& order : puzzle.orders)
        puzzle.model.post(order);
    REQUIRE(puzzle.model.propagate());
    CHECK(domainsOf(puzzle.x) == Domains{{'B'}, {'I'}, {'N', 'U', 'V'}, {'J', 'K'}});
}

TEST_CASE("the word puzzle, soft") {
    for (const Strategy strategy : softStrategies) {
        CAPTURE(int(strategy));
        WordPuzzle puzzle;
        const Ids c = puzzle.postAsSoft();
        const auto best = [&](Criterion criterion) {
            return solve(puzzle.model, {.strategy = strategy,
                                        .conflictLimit = 500,
                                        .criterion = criterion,
                                        .noise = {.randomWalk = 0.3}});
        };
        const Result blue = best(Criterion::WeightedSum);
        CHECK(puzzle.word(blue) == "BLUE");
        CHECK(blue.cost() == 0.4);
        CHECK(blue.givenUp() == Ids{c[4]});
        const Result pink = best(Criterion::MaxMin);
        CHECK(puzzle.word(pink) == "PINK");
        CHECK(pink.degree() == 0.7);
        CHECK(pink.givenUp() == Ids{c[0], c[1], c[2]});
        CHECK((pink.status() == Status::Optimal) == (strategy != Strategy::MinConflicts));

        reweight(puzzle.model, c[4], {0.9});
        CHECK(best(Criterion::WeightedSum).cost() == 0.8);
        puzzle.model.retract(c[4]);
        CHECK(best(Criterion::WeightedSum).cost() == 0);
    }
}

TEST_CASE("a soft constraint prunes nothing and explains nothing") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9, "x");
    const ConstraintId hard = m.post(x >= 3);
    const ConstraintId low = postSoft(m, x <= 1, {}, "low");
    const ConstraintId high = postSoft(m, x >= 8);
    CHECK(solve(m).givenUp() == Ids{low});
    CHECK(propagatesTo(m, x, 3, 9));
    CHECK(blamed(m, x != 2) == Ids{hard});
    CHECK(m.constraints() == Ids{hard});
    CHECK(softConstraints(m) == Ids{low, high});
    CHECK(m.label(low) == "low");
    CHECK(enumerate(m).stats().solutions == 7);

    m.post(m.constraint(high));
    CHECK(propagatesTo(m, x, 8, 9));
}

TEST_CASE("decimal weights add up exactly") {
    Model m;
    const BoolVar b = m.boolVar();
    postSoft(m, b, {0.1});
    postSoft(m, b, {0.2});
    const ConstraintId against = postSoft(m, !b, {1 - 0.7});
    for (const Value sign : {1, -1}) {
        m.minimize(sign * b);
        const Result result = solve(m);
        CHECK(result.cost() == 0.3);
        CHECK(result.value(b) == (sign < 0));
    }
    for (const double bad : {-1.0, 1.0 / 3, 1e-10, 1e300, std::nan("")})
        CHECK_THROWS_AS(reweight(m, against, {bad}), Error);
    reweight(m, against, {0x1p53});
    CHECK(solve(m).value(b) == 0);
    postSoft(m, b, {1e-9});
    CHECK_THROWS_AS(solve(m), Error);
    reweight(m, against, {.weight = 0x1p53, .level = 1});
    CHECK(solve(m).cost() == 0x1p53);
}

TEST_CASE("a user's propagator can be soft") {
    for (const Strategy strategy : softStrategies) {
        Model m = checkingModel();
        const Variables x = intVars(m, 3, 1, 3);
        const ConstraintId apart = postSoft(m, userRule(allDifferentRule()).make(x), {5});
        const ConstraintId same = postSoft(m, x[0] == x[2], {2});
        const SolveOptions options{.strategy = strategy, .conflictLimit = 200};
        CHECK(solve(m, options).givenUp() == Ids{same});
        reweight(m, apart, {1});
        CHECK(solve(m, options).givenUp() == Ids{apart});
    }
}

TEST_CASE("each strategy stops at a sufficient cost, at a limit and at an exception") {
    for (const Strategy strategy : softStrategies) {
        CAPTURE(int(strategy));
        Model m;
        const Variables pigeons = crowd(m, 13, 11);
        std::vector<Assignment> together;
        for (const IntVar& pigeon : pigeons)
            together.push_back({pigeon, 1});

        const Result enough =
            solve(m, {.strategy = strategy, .hint = together, .sufficientCost = 60});
        CHECK(enough.status() == Status::Feasible);
        CHECK(enough.cost() <= 60);
        CHECK(solve(m, {.strategy = strategy, .conflictLimit = 300}).status() == Status::Feasible);

        const auto refuse = [](const Result& solution) {
            if (solution.stats().solutions == 2)
                throw std::range_error("enough");
        };
        CHECK_THROWS_AS(solve(m, {.strategy = strategy, .onSolution = refuse, .hint = together}),
                        std::range_error);
        m.post(sum(pigeons) == 13);
        CHECK(solve(m, {.strategy = strategy}).cost() == 78);
    }
}

TEST_CASE("what was learned outlives a change of weights") {
    Model m;
    crowd(m, 7, 6);
    const Result first = solve(m);
    for (const ConstraintId& id : softConstraints(m))
        reweight(m, id, {.weight = id == first.givenUp()[0] ? 3.0 : 2.0});
    const Result second = solve(m);
    CHECK(second.status() == Status::Optimal);
    CHECK(second.cost() == 2);
    CHECK(5 * second.stats().conflicts < first.stats().conflicts);
}

TEST_CASE("egr changes only the regions that the user chooses") {
    Model m;
    const Variables x = intVars(m, 3, 0, 9);
    for (const IntVar& each : x)
        postSoft(m, each == 5);
    std::vector<Variables> regions;
    const SolveOptions options{.strategy = Strategy::Egr,
                               .hint = {{x[0], 0}, {x[1], 0}, {x[2], 0}},
                               .chooseRegion = [&](const Result&) {
                                   Variables next = regions.back();
                                   regions.pop_back();
                                   return next;
                               }};
    regions = {{}, {x[2]}, {x[0]}};
    const Result partial = solve(m, options);
    CHECK(partial.status() == Status::Feasible);
    CHECK(partial.cost() == 1);
    CHECK(partial.value(x[1]) == 0);
    regions = {x};
    CHECK(solve(m, options).status() == Status::Optimal);
}

TEST_CASE("min-conflicts leaves a local minimum by a random walk or by restarts") {
    const auto costWith = [](Noise noise) {
        Model m;
        const Variables x = intVars(m, 2, 0, 1);
        postCosts(m, x, {{{0, 0}, 1}, {{1, 1}, 0}}, 5);
        return solve(m, {.strategy = Strategy::MinConflicts,
                         .conflictLimit = 200,
                         .hint = {{x[0], 0}, {x[1], 0}},
                         .noise = noise})
            .cost();
    };
    CHECK(costWith({.randomWalk = 0}) == 1);
    CHECK(costWith({.randomWalk = 0.2}) == 0);
    CHECK(costWith({.randomWalk = 0, .restartAfter = 10}) == 0);
}

TEST_CASE("what does not fit is refused, and changes nothing") {
    Model m;
    Model other;
    const IntVar x = m.intVar(0, 3);
    const ConstraintId hard = m.post(x >= 1);
    const ConstraintId wish = postSoft(m, x == 2, {7});
    const auto anyOrder = [](const Ids& a, const Ids& b) { return a.size() < b.size(); };
    CHECK_THROWS_AS(postSoft(m, other.intVar(0, 1) == x), Error);
    CHECK_THROWS_AS(postSoft(m, x == 1, {.priority = 1.5}), Error);
    CHECK_THROWS_AS(postCosts(m, {x}, {{{1, 2}, 1}}, 0), Error);
    CHECK_THROWS_AS(postDegrees(m, {x}, {{{1}, 2}}, 0), Error);
    CHECK_THROWS_AS(reweight(m, hard, {}), Error);
    CHECK_THROWS_AS(solve(m, {.criterion = Criterion::MaxMin}), Error);
    CHECK_THROWS_AS(solve(m, {.comparator = anyOrder}), Error);
    CHECK_THROWS_AS(enumerate(m, {.strategy = Strategy::Egr}), Error);
    m.minimize(x);
    CHECK_THROWS_AS(solve(m, {.strategy = Strategy::Relax, .comparator = anyOrder}), Error);
    CHECK(softConstraints(m) == Ids{wish});
    CHECK(solve(m).objective() == 2);
}

TEST_CASE("whyGivenUp names a minimal conflict of hard constraints and soft ones that are kept") {
    Model m = checkingModel();
    const Variables x = intVars(m, 3, 0, 9);
    const ConstraintId late = postSoft(m, x[0] >= 6, {5});
    const ConstraintId gap = m.post(x[1] >= x[0] + 2);
    const ConstraintId idle = m.post(x[2] != x[1]);
    const ConstraintId early = postSoft(m, x[1] <= 5, {1}, "early");
    const ConstraintId graded = postCosts(m, {x[1]}, {{{3}, 0}, {{8}, 0.5}}, 1);
    const ConstraintId free = postSoft(m, x[2] == 0);
    const Result result = solve(m);
    REQUIRE(result.givenUp() == Ids{early, graded});

    const Explanation why = whyGivenUp(m, result, graded);
    CHECK(why.isMinimal());
    CHECK(why.constraints() == Ids{late, gap});
    CHECK(mentions(printed(whyGivenUp(m, result, early)), "early"));
    CHECK_THROWS_AS(whyGivenUp(m, result, free), Error);
    CHECK_THROWS_AS(whyGivenUp(m, result, gap), Error);
    CHECK(m.constraints() == Ids{gap, idle});
    CHECK(domainsOf({x[0], x[1]}) == Domains{range(0, 7), range(2, 9)});

    m.retract(gap);
    CHECK(whyGivenUp(m, result, graded).verdict() == Verdict::Refuted);
}

TEST_CASE("whyGivenUp ignores soft constraints that the result did not weigh") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    const ConstraintId asleep = postSoft(m, x == 4);
    const ConstraintId strong = postSoft(m, x == 1, {5});
    const ConstraintId weak = postSoft(m, x == 2);
    m.retract(asleep);
    const Result result = solve(m);
    m.reinstate(asleep);
    postSoft(m, x == 3);

    const Explanation why = whyGivenUp(m, result, weak, {.timeLimit = std::chrono::hours(1)});
    CHECK((why.isMinimal() && why.constraints() == Ids{strong}));
    m.retract(strong);
    CHECK(whyGivenUp(m, result, weak).verdict() == Verdict::Refuted);
}
