// Comparisons of sums, differences, and membership.

#include "support/checked_model.hpp"
#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <limits>

using namespace frond;
using namespace frond::test;

namespace {

constexpr Value billion = 1'000'000'000;

template <class Number>
constexpr bool fitsInASum = requires(IntVar x, Number n) {
    x >= n;
}
|| requires(IntVar x, Number n) {
    operator*(n, x);
}
|| requires(IntVar x, Number n) {
    operator*(x, n);
}
|| requires(LinearExpr sum, Number n) {
    sum *= n;
};
static_assert(fitsInASum<int> && !fitsInASum<double>, "2.5 would silently become 2");

Specification linear(const Domains& domains, const Values& coefficients, Comparison comparison,
                     Value constant) {
    const Rule rule = linearRule(coefficients, comparison, constant);
    if (comparison == Comparison::Equal)
        return {domains,
                rule,
                Strength::Checking,
                {{linearRule(coefficients, Comparison::AtMost, constant), Strength::Bounds},
                 {linearRule(coefficients, Comparison::AtLeast, constant), Strength::Bounds}}};
    const bool removesValues = comparison == Comparison::NotEqual;
    return {domains, rule, removesValues ? Strength::Domain : Strength::Bounds, {}, true};
}

Specification randomSum(Random& random, Comparison comparison) {
    const std::size_t terms = 1 + random.below(4);
    const Domains domains = randomDomains(random, terms, -3, 4, terms == 4 ? 3 : 5);
    const Values coefficients = random.values(terms, -3, 3);
    return linear(domains, coefficients, comparison, random.between(-5, 5));
}

/// A few values next to `maxValue` or `-maxValue`.
Values extremeDomain(Random& random, Value sign) {
    return sign > 0 ? randomDomain(random, maxValue - 4, maxValue, 4)
                    : randomDomain(random, -maxValue, -maxValue + 4, 4);
}

} // namespace

TEST_CASE("linear inequalities are bounds consistent") {
    for (const Comparison comparison :
         {Comparison::Less, Comparison::AtMost, Comparison::Greater, Comparison::AtLeast})
        checkConstraint([&](Random& random) { return randomSum(random, comparison); }, 8);
}

TEST_CASE("a linear equation is as strong as its two inequalities") {
    checkConstraint([](Random& random) { return randomSum(random, Comparison::Equal); }, 25);
}

TEST_CASE("a linear disequation is domain consistent") {
    checkConstraint([](Random& random) { return randomSum(random, Comparison::NotEqual); }, 25);
}

TEST_CASE("differences") {
    checkConstraint(
        [](Random& random) {
            const Domains domains = randomDomains(random, 2, -4, 5, 7);
            const Value scale = random.pick(Values{1, 1, -1, 2});
            const Comparison comparison = randomComparison(random);
            return linear(domains, {scale, -scale}, comparison, random.between(-3, 3));
        },
        30);
}

TEST_CASE("sums near the largest values") {
    checkConstraint(
        [](Random& random) {
            // The terms cancel to within a few times `scale`; each alone may exceed 64 bits.
            const Value scale = random.pick(Values{1, 7, billion, Value{1} << 58});
            const Value first = random.pick(Values{-1, 1});
            const Value second = random.pick(Values{-1, 1});
            const Domains domains{extremeDomain(random, first), extremeDomain(random, second)};
            const Comparison comparison = randomComparison(random);
            return linear(domains, {first * scale, -second * scale}, comparison,
                          scale * random.between(-2, 2));
        },
        25);
}

TEST_CASE("a constant beyond every sum settles a comparison") {
    constexpr Value largest = std::numeric_limits<Value>::max();
    checkConstraint([&](Random& random) {
        Domains domains{extremeDomain(random, 1), extremeDomain(random, -1)};
        Values coefficients{1, -1};
        if (random.oneIn(2)) {
            domains.pop_back();
            coefficients = {random.pick(Values{1, -1})};
        }
        const Value constant = random.pick(Values{largest, -largest, 2 * maxValue, maxValue});
        return linear(domains, coefficients, randomComparison(random), constant);
    });
}

TEST_CASE("sums without variables are true or false") {
    checkConstraint([](Random& random) {
        const Comparison comparison = randomComparison(random);
        return linear({}, {}, comparison, random.between(-1, 1));
    });
}

TEST_CASE("terms that cancel leave their variable alone") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, billion);
    const IntVar y = m.intVar(0, 9);
    const ConstraintId bound = m.post(x + 2 * y - x + 0 * x <= 7);
    CHECK(propagatesTo(m, x, 0, billion));
    CHECK(propagatesTo(m, y, 0, 3));
    CHECK(blamed(m, y <= 3) == Ids{bound});

    const ConstraintId never = m.post(x + 1 <= x);
    CHECK(conflict(m) == Ids{never});
    m.retract(never);
    CHECK(propagatesTo(m, x, 0, billion));
}

TEST_CASE("a sum of the widest domains does not overflow") {
    Model m = checkingModel();
    const Variables x = intVars(m, 20, -maxValue, maxValue);
    CHECK(x[0].size() == 2 * maxValue + 1);
    const ConstraintId total = m.post(sum(x) <= 0);
    CHECK(propagatesTo(m, x[0], -maxValue, maxValue));
    Ids all{total};
    for (std::size_t i = 10; i < x.size(); ++i)
        all.push_back(m.post(x[i] >= maxValue));
    CHECK(propagatesTo(m, x[0], -maxValue, -maxValue));
    CHECK(blamed(m, x[0] == -maxValue) == all);
    m.retract(all.back());
    CHECK(propagatesTo(m, x[0], -maxValue, maxValue));
}

TEST_CASE("a sum that could overflow is refused") {
    constexpr Value largest = std::numeric_limits<Value>::max();
    Model m = checkingModel();
    const Variables x = intVars(m, 8, -maxValue, maxValue);
    CHECK_THROWS_AS(largest * (2 * x[0]), Error);
    CHECK_THROWS_AS(x[0] + largest + 1, Error);
    CHECK_THROWS_AS(sum({1, 2}, x), Error);
    CHECK_THROWS_AS(m.post(sum(Values(x.size(), largest), x) <= 0), Error);
    CHECK(m.constraints().empty());
    CHECK(propagatesTo(m, x[0], -maxValue, maxValue));
}

TEST_CASE("member is domain consistent") {
    checkConstraint([](Random& random) {
        const Values domain = randomDomain(random, -5, 5, 9);
        const Values values = random.values(random.below(9), -6, 6);
        return Specification{{domain}, memberRule(0, values), Strength::Domain};
    });
}

TEST_CASE("within is domain consistent") {
    checkConstraint([](Random& random) {
        Intervals intervals(random.below(5));
        for (Interval& interval : intervals) {
            interval.min = random.between(-8, 7);
            interval.max = interval.min + random.between(-1, 3);
        }
        return Specification{
            {randomDomain(random, -7, 7, 12)}, withinRule(0, intervals), Strength::Domain};
    });
}

TEST_CASE("membership may name values beyond every domain") {
    constexpr Value largest = std::numeric_limits<Value>::max();
    constexpr Value smallest = std::numeric_limits<Value>::min();
    for (const Rule& rule :
         {memberRule(0, {smallest, 1, largest}), withinRule(0, {{smallest, -1}, {2, largest}}),
          withinRule(0, {{smallest, largest}, {0, largest}})})
        checkConstraint(
            [&](Random&) {
                return Specification{{range(-2, 3)}, rule, Strength::Domain};
            },
            4);
}

TEST_CASE("a huge domain has holes") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, billion);
    const ConstraintId ends = m.post(member(x, {1, billion}));
    REQUIRE(m.propagate());
    const ConstraintId hole = m.post(x != billion / 2);
    CHECK(x.size() == 2);
    CHECK(x.domain() == Intervals{{1, 1}, {billion, billion}});
    CHECK(blamed(m, x != 12345) == Ids{ends});

    const ConstraintId low = m.post(x >= 2);
    CHECK(blamed(m, x == billion) == Ids{ends, low});
    m.retract(ends);
    REQUIRE(m.propagate());
    CHECK(x.domain() == Intervals{{2, billion / 2 - 1}, {billion / 2 + 1, billion}});
    CHECK(blamed(m, x != billion / 2) == Ids{hole});
    m.retract(hole);
    m.retract(low);
    CHECK(propagatesTo(m, x, 0, billion));
}

TEST_CASE("overlapping holes in a huge domain come back one by one") {
    Model m = checkingModel();
    const IntVar x = m.intVar(-maxValue, maxValue);
    const ConstraintId left = m.post(!within(x, {{-billion, 5}}));
    const ConstraintId right = m.post(!within(x, {{-5, billion}}));
    REQUIRE(m.propagate());
    CHECK(x.size() == 2 * (maxValue - billion));
    CHECK(blamed(m, x != -6) == Ids{left});
    CHECK(blamed(m, x != 6) == Ids{right});
    m.retract(left);
    CHECK(blamed(m, x != 0) == Ids{right});
    CHECK(x.domain() == Intervals{{-maxValue, -6}, {billion + 1, maxValue}});
}

TEST_CASE("a few values that lie far apart") {
    checkConstraint([](Random& random) {
        Domains domains = randomDomains(random, 2);
        for (Values& domain : domains)
            for (Value& value : domain)
                value *= billion;
        Values values = random.values(5, -3, 4);
        for (Value& value : values)
            value *= billion;
        const Rule sum = linearRule({1, -1}, randomComparison(random), values.front());
        return Specification{domains, conjunction({sum, memberRule(0, values)})};
    });
}

TEST_CASE("a long sum keeps count through backjumps and retractions") {
    forEachSeed(20, [](Random& random) {
        const Values weights = random.values(20, 1, 30);
        const Values gains = random.values(weights.size(), 1, 30);
        Model m = checkingModel();
        const Variables x = intVars(m, weights.size(), 0, 2);
        const Value room = random.between(30, 90);
        m.post(sum(weights, x) <= room);
        m.maximize(sum(gains, x));
        for (const Strategy strategy : completeStrategies) {
            const std::size_t banned = random.below(x.size());
            const ConstraintId ban = m.post(x[banned] == 0);
            Values best(room + 1); // The knapsack's table, by weight.
            for (std::size_t copy = 0; copy < 2 * x.size(); ++copy)
                if (const std::size_t i = copy / 2; i != banned)
                    for (Value used = room; used >= weights[i]; --used)
                        best[used] = std::max(best[used], best[used - weights[i]] + gains[i]);
            const Result result = solve(m, {.strategy = strategy, .conflictLimit = 200});
            REQUIRE(result.objective() <= best.back());
            REQUIRE(result.bound() >= best.back());
            m.retract(ban);
        }
    });
}

TEST_CASE("a long sum is bounds consistent at every decision") {
    forEachSeed(20, [](Random& random) {
        const Values weights = random.values(24, 1, 40);
        Model m;
        const Variables x = intVars(m, weights.size(), 0, 3);
        const Value room = random.between(100, 400);
        m.post(sum(weights, x) <= room);
        m.post(sum(random.values(x.size(), 1, 40), x) == 3 * room / 2);
        const auto check = [&]() -> std::optional<Constraint> {
            Value slack = room;
            for (std::size_t i = 0; i < x.size(); ++i)
                slack -= weights[i] * x[i].min();
            for (std::size_t i = 0; i < x.size(); ++i)
                REQUIRE(weights[i] * (x[i].max() - x[i].min()) <= slack);
            return std::nullopt;
        };
        enumerate(m, {.conflictLimit = 200, .branching = check});
    });
}
