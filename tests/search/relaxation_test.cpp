// The linear relaxation never costs a solution, and sees the usual counts.

#include "support/checked_model.hpp"
#include "support/counting.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include <cmath>

namespace frond::test {
namespace {

/// Posts, retractions and solves, with the relaxation consulted at every fixpoint.
void checkChanges(const Problem& problem, Random& random, bool mayOptimize) {
    CheckedModel checked(problem);
    for (int round = 0; round < 6; ++round) {
        if (mayOptimize && random.oneIn(2))
            checked.optimize(random.values(problem.domains.size(), -3, 3), 0, random.oneIn(2));
        const Strategy strategy =
            random.oneIn(4) ? random.pick(completeStrategies) : Strategy::Learning;
        const SolveOptions options{
            .strategy = strategy, .reuseSolution = false, .relaxationShare = INFINITY};
        if (random.oneIn(5))
            checked.checkEnumeration(options);
        else if (checked.checkSolve(options).status() == Status::Infeasible)
            checked.checkConflict(whyInfeasible(checked.model()));
        if (!checked.reinstatable().empty() && random.oneIn(2))
            checked.reinstate(random.pick(checked.reinstatable()));
        else if (!checked.posted().empty())
            random.oneIn(4) ? checked.erase(random.pick(checked.posted()))
                            : checked.retract(random.pick(checked.posted()));
        if (mayOptimize && random.oneIn(3))
            checked.post(randomCount(random, problem.domains));
        checked.checkPropagation();
    }
}

TEST_CASE("changes under the relaxation agree with brute force") {
    forEachSeed(300, [](Random& random) { checkChanges(randomShortage(random), random, true); });
    forEachSeed(150, [](Random& random) { checkChanges(randomBudget(random), random, true); });
    forEachSeed(60, [](Random& random) { checkChanges(randomSmallShop(random), random, true); });
    forEachSeed(60,
                [](Random& random) { checkChanges(randomProblem(random, 4, 4), random, true); });
}

/// Three Booleans switch sums and bounds of three integers on, or follow from them.
Problem randomSwitches(Random& random) {
    Problem problem{{{0, 1}, {0, 1}, {0, 1}, range(0, 4), range(-2, 2), range(1, 4)}, {}};
    for (int i = 0; i < 6; ++i) {
        const Rule flag = booleanRule(random.below(3));
        const Rule guard = random.oneIn(3) ? negation(flag) : flag;
        const Rule bound = unaryRule(3 + random.below(3), randomComparison(random), 2);
        const Rule total =
            on(linearRule(random.values(3, -2, 2), randomComparison(random), random.between(-2, 4)),
               {3, 4, 5});
        const Rule& switched = random.oneIn(2) ? bound : total;
        problem.rules.push_back(random.oneIn(4) ? equivalence(guard, switched)
                                                : implication(guard, switched));
    }
    problem.rules.push_back(random.oneIn(2) ? on(allDifferentRule(), {3, 4, 5})
                                            : randomCount(random, problem.domains));
    return problem;
}

TEST_CASE("the same with constraints under switches") {
    forEachSeed(300, [](Random& random) { checkChanges(randomSwitches(random), random, true); });
}

/// Each of two wide amounts has one bound that Booleans follow or force.
Problem randomCharges(Random& random) {
    Problem problem{{{0, 1}, {0, 1}, {0, 1}, range(0, 10), range(-3, 7)}, {}};
    const std::array bounds{unaryRule(3, randomComparison(random), random.between(0, 2)),
                            unaryRule(4, randomComparison(random), random.between(-3, 7))};
    for (std::size_t i = 0; i < 3; ++i) {
        const Rule flag = random.oneIn(3) ? negation(booleanRule(i)) : booleanRule(i);
        const Rule& bound = bounds.at(i % 2);
        problem.rules.push_back(random.oneIn(2) ? equivalence(flag, bound)
                                                : implication(bound, flag));
        problem.rules.push_back(
            on(linearRule(random.values(5, -3, 3), randomComparison(random), random.between(-4, 9)),
               {0, 1, 2, 3, 4}));
    }
    return problem;
}

TEST_CASE("the same with charges on wide amounts") {
    forEachSeed(200, [](Random& random) { checkChanges(randomCharges(random), random, true); });
}

TEST_CASE("the same with coefficients and values near the limits") {
    forEachSeed(200, [](Random& random) { checkChanges(randomHugeSums(random), random, false); });
}

TEST_CASE("cuts cost no solution, also once what they rest on is retracted") {
    forEachSeed(600, [](Random& random) { checkChanges(randomKnapsacks(random), random, true); });
}

TEST_CASE("a cut that rounds a weight up rests on the bound that made this harmless") {
    constexpr Value unit = 200'000;
    Model m;
    const IntVar x = m.intVar(0, unit);
    const IntVar y = m.intVar(-unit, -2);
    const IntVar z = m.intVar(0, 5);
    const LinearExpr whole = x + y + z;
    const IntVar gain = m.intVar(-100 * unit, 100 * unit);
    m.post(unit * whole - x <= unit / 2);
    m.post(gain == 2 * unit * whole - 3 * x);
    m.maximize(gain);
    const SolveOptions options{.reuseSolution = false, .relaxationShare = INFINITY};
    const ConstraintId small = m.post(x <= 1);
    CHECK(solve(m, options).objective() == 0);
    m.retract(small);
    // `whole` can be 1 once x is half a unit.
    CHECK(solve(m, options).objective() == unit / 2);
}

/// The least cost of meeting each period's demand, by dynamic programming over the stock.
Value cheapestLots(const Values& demands, const Values& setups, Value capacity) {
    Values cheapest{0};
    for (std::size_t period = 0; period < demands.size(); ++period) {
        Values next(3 * capacity + 1, maxValue);
        for (Value before = 0; before < std::ssize(cheapest); ++before)
            for (Value made = 0; made <= capacity; ++made)
                if (const Value stock = before + made - demands[period];
                    stock >= 0 && stock < std::ssize(next))
                    next[stock] = std::min(next[stock], cheapest[before] + stock +
                                                            (made > 0 ? setups[period] : 0));
        cheapest = std::move(next);
    }
    return std::ranges::min(cheapest);
}

enum class SetUp : std::uint8_t { BySum, ByEquivalence };

void checkProvesLots(Model m, std::size_t periods, Random& random, const SolveOptions& options,
                     SetUp setUp = SetUp::BySum) {
    constexpr Value capacity = 100;
    const Values demands = random.values(periods, 5, 45);
    const Values setups = random.values(periods, 40, 110);
    const Variables made = intVars(m, periods, 0, capacity);
    const Variables isSetUp = intVars(m, periods, 0, 1);
    const Variables stock = intVars(m, periods, 0, 3 * capacity);
    for (std::size_t period = 0; period < periods; ++period) {
        const LinearExpr before = period == 0 ? LinearExpr() : LinearExpr(stock[period - 1]);
        m.post(stock[period] == before + made[period] - demands[period]);
        m.post(setUp == SetUp::BySum ? made[period] <= capacity * isSetUp[period]
                                     : iff(made[period] > 0, isSetUp[period] == 1));
    }
    m.minimize(sum(stock) + sum(setups, isSetUp));
    const Result result = solve(m, options);
    CHECK(result.status() == Status::Optimal);
    CHECK(result.objective() == cheapestLots(demands, setups, capacity));
}

TEST_CASE("cuts prove the best sizes of lots") {
    forEachSeed(
        2, [](Random& random) { checkProvesLots(Model(), 36, random, {.conflictLimit = 40'000}); });
}

TEST_CASE("so they do if a Boolean tells whether anything is made") {
    forEachSeed(2, [](Random& random) {
        checkProvesLots(Model(), 36, random, {.conflictLimit = 40'000}, SetUp::ByEquivalence);
    });
}

TEST_CASE("one long cut counts the sets of a cover") {
    forEachSeed(3, [](Random& random) {
        // Nine sets hold at most 90, so a tenth is needed. The last is the best in both respects.
        Model m;
        const Variables copies = intVars(m, 150, 0, 10);
        Values sizes = random.values(copies.size(), 8, 10);
        Values prices = random.values(copies.size(), 1'001, 1'020);
        sizes.back() = 10;
        prices.back() = 1'000;
        m.post(sum(sizes, copies) >= 91);
        m.minimize(sum(prices, copies));
        const Result result = solve(m, {.conflictLimit = 5'000, .turns = {.cores = false}});
        CHECK(result.status() == Status::Optimal);
        CHECK(result.objective() == 10'000);
    });
}

TEST_CASE("a value that reduced costs removed late stays removed after a backjump") {
    forEachSeed(40, [](Random& random) {
        checkProvesLots(checkingModel(), 12, random, {.relaxationShare = 2});
    });
}

/// The most that `profits` can add up to within two limits, by dynamic programming.
Value bestProfit(const Values& profits, const std::array<Values, 2>& weights,
                 std::array<Value, 2> limits) {
    std::vector<Values> best(limits[0] + 1, Values(limits[1] + 1));
    for (std::size_t item = 0; item < profits.size(); ++item)
        for (Value a = limits[0]; a >= weights[0][item]; --a)
            for (Value b = limits[1]; b >= weights[1][item]; --b)
                best[a][b] = std::max(best[a][b], best[a - weights[0][item]][b - weights[1][item]] +
                                                      profits[item]);
    return best.back().back();
}

TEST_CASE("leading the search, it proves knapsacks, also after a limit has been raised") {
    forEachSeed(4, [](Random& random) {
        Model m;
        const Variables x = intVars(m, 32, 0, 1);
        const std::array weights{random.values(x.size(), 1, 30), random.values(x.size(), 1, 30)};
        Values profits = random.values(x.size(), 1, 20);
        for (std::size_t item = 0; item < x.size(); ++item)
            profits[item] += weights[0][item] + weights[1][item];
        m.maximize(sum(profits, x));
        m.post(sum(weights[0], x) <= 230);
        for (const Value limit : {200, 250}) {
            const ConstraintId id = m.post(sum(weights[1], x) <= limit);
            const Result result = solve(m, {.conflictLimit = 20'000, .relaxationShare = 1});
            CHECK(result.status() == Status::Optimal);
            CHECK(result.objective() == bestProfit(profits, weights, {230, limit}));
            m.retract(id);
        }
    });
}

TEST_CASE("what reduced costs remove below the root holds only as long as its premises") {
    forEachSeed(40, [](Random& random) {
        Model m;
        const Variables x = intVars(m, 24, 0, 2);
        const std::array weights{random.values(x.size(), 1, 12), random.values(x.size(), 1, 12)};
        Values profits = random.values(x.size(), 1, 60);
        for (std::size_t item = 0; item < x.size(); ++item)
            profits[item] += 20 * (weights[0][item] + weights[1][item]);
        m.maximize(sum(profits, x));
        m.post(sum(weights[0], x) <= 70);
        m.post(sum(weights[1], x) <= 80);
        for (int round = 0; round < 3; ++round) {
            std::vector<Constraint> limits;
            Values unitProfits;
            std::array<Values, 2> unitWeights;
            for (std::size_t item = 0; item < x.size(); ++item) {
                const Value most = random.oneIn(3) ? random.between(0, 1) : 2;
                limits.push_back(x[item] <= most);
                unitProfits.insert(unitProfits.end(), most, profits[item]);
                for (const std::size_t kind : {0, 1})
                    unitWeights[kind].insert(unitWeights[kind].end(), most, weights[kind][item]);
            }
            const ConstraintId stock = m.post(allOf(limits));
            const Result result = solve(m, {.reuseSolution = false,
                                            .turns = {.neighbourhoods = false, .cores = false},
                                            .relaxationShare = 2});
            CHECK(result.objective() == bestProfit(unitProfits, unitWeights, {70, 80}));
            m.retract(stock);
        }
    });
}

void checkShortage(Model& m) {
    CHECK(solve(m, {.conflictLimit = 20'000}).status() == Status::Infeasible);
    m.retract(m.constraints().back());
    CHECK(solve(m, {.conflictLimit = 20'000}).hasSolution());
}

TEST_CASE("it sees through the ways of writing a count") {
    for (const bool isWeighted : {false, true}) {
        Model m;
        const Variables bin = intVars(m, 25, 1, 12);
        for (Value value = 1; value <= 12; ++value) {
            LinearExpr load;
            for (std::size_t item = 0; item < bin.size(); ++item)
                load += (item % 2 == 0 ? 3 : 4) * howMany({bin[item] == value});
            m.post(isWeighted ? load <= 7 : count(bin, value, m.intVar(0, 2)));
        }
        checkShortage(m);
    }
}

TEST_CASE("loads of any weights that exceed the bins are added up") {
    forEachSeed(30, [](Random& random) {
        Model m;
        const Value bins = random.between(8, 12);
        const Variables bin = intVars(m, 3 * bins, 0, bins - 1);
        const Values weights = random.values(bin.size(), 5, 11);
        const Value total = std::reduce(weights.begin(), weights.end());
        for (Value value = 0; value < bins; ++value) {
            LinearExpr load;
            for (std::size_t item = 0; item < bin.size(); ++item)
                load += weights[item] * howMany({bin[item] == value});
            m.post(load <= (total - 1) / bins);
        }
        checkShortage(m);
    });
}

TEST_CASE("it counts the values that are not exempt") {
    Model m;
    const Variables hall = intVars(m, 30, 0, 20);
    std::vector<Constraint> booked;
    for (const IntVar& x : hall)
        booked.push_back(x >= 1);
    m.post(allDifferentExcept(hall, {0}));
    m.post(howMany(booked) >= 20);
    m.post(howMany(booked) >= 21);
    checkShortage(m);
}

TEST_CASE("it prices them too, though each variable is compared with one bound only") {
    Model m;
    const Variables hall = intVars(m, 30, 0, 20);
    LinearExpr rent;
    for (Value offer = 0; offer < std::ssize(hall); ++offer)
        rent += (100 + offer) * howMany({hall[offer] >= 1});
    m.post(allDifferentExcept(hall, {0}));
    m.maximize(rent);
    const Result result = solve(m, {.conflictLimit = 20'000, .turns = {.cores = false}});
    CHECK(result.status() == Status::Optimal);
    CHECK(result.objective() == 20 * (110 + 129) / 2);
}

TEST_CASE("it prices a fixed charge, by capacities that may be retracted") {
    Model m;
    const Variables made = intVars(m, 40, 0, 1'000);
    const Variables isOpen = intVars(m, made.size(), 0, 1);
    std::vector<Constraint> capacities;
    for (std::size_t plant = 0; plant < made.size(); ++plant) {
        m.post(implies(made[plant] > 0, isOpen[plant] == 1));
        capacities.push_back(made[plant] <= 700);
    }
    m.post(sum(made) >= 19'500);
    m.minimize(sum(isOpen));
    const auto checkOptimum = [&](Value plants) {
        const Result result = solve(m, {.conflictLimit = 20'000, .turns = {.cores = false}});
        CHECK(result.status() == Status::Optimal);
        CHECK(result.objective() == plants);
    };
    const ConstraintId small = m.post(allOf(capacities));
    checkOptimum(28);
    m.retract(small);
    checkOptimum(20);
}

TEST_CASE("it sees cliques of Booleans that exclude each other") {
    Model m;
    std::vector<std::vector<BoolVar>> isIn(13);
    for (std::size_t pigeon = 0; pigeon < isIn.size(); ++pigeon) {
        for (std::size_t hole = 0; hole < 12; ++hole) {
            isIn[pigeon].push_back(m.boolVar());
            for (std::size_t other = 0; other < pigeon; ++other)
                m.post(!isIn[pigeon][hole] || !isIn[other][hole]);
        }
        m.post(anyOf(isIn[pigeon]));
    }
    checkShortage(m);
}

TEST_CASE("it adds the energy of machines that share optional tasks") {
    Model m;
    std::vector<std::vector<Task>> onMachine(6);
    for (int task = 0; task < 25; ++task) {
        std::vector<BoolVar> choices;
        for (std::vector<Task>& tasks : onMachine)
            tasks.push_back({m.intVar(0, 15), m.intVar(5, 5), choices.emplace_back(m.boolVar())});
        if (task == 24)
            for (const std::vector<Task>& tasks : onMachine)
                m.post(noOverlap(tasks));
        m.post(sum(choices) == 1);
    }
    checkShortage(m);
}

TEST_CASE("it adds the costs that depend on choices") {
    forEachSeed(4, [](Random& random) {
        // Each worker and each job has a fee. Only one assignment is sure to pay nothing on top.
        constexpr Value size = 25;
        const Values fees = random.values(2 * size, 0, 50);
        Model m;
        const Variables job = intVars(m, size, 0, size - 1);
        const Variables cost = intVars(m, size, 0, 999);
        m.post(allDifferent(job));
        for (Value worker = 0; worker < size; ++worker) {
            Values prices = random.values(size, 0, 30);
            prices[7 * worker % size] = 0;
            for (Value each = 0; each < size; ++each)
                prices[each] += fees[worker] + fees[size + each];
            m.post(element(prices, job[worker], cost[worker]));
        }
        const Value least = std::reduce(fees.begin(), fees.end());
        m.minimize(sum(cost));
        const Result best = solve(m, {.conflictLimit = 20'000});
        CHECK(best.status() == Status::Optimal);
        CHECK(best.objective() == least);
        m.post(sum(cost) < least);
        checkShortage(m);
    });
}

TEST_CASE("it bounds an objective") {
    Model m;
    const Variables x = intVars(m, 60, 0, 9);
    for (std::size_t i = 0; i < x.size(); ++i)
        m.post(x[i] + x[(i + 1) % 60] + x[(i + 7) % 60] >= 6);
    m.minimize(sum(x));
    const Result result = solve(m, {.conflictLimit = 20'000});
    CHECK(result.bound() == 120);
    CHECK(result.status() == Status::Optimal);
    CHECK_THROWS_AS(solve(m, {.relaxationShare = -1}), Error);
}

} // namespace
} // namespace frond::test
