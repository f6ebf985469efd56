// Constraints that give a result: arithmetic, element, count, parity and equal.

#include "support/checked_model.hpp"
#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <limits>
#include <numeric>

using namespace frond;
using namespace frond::test;

namespace {

__extension__ using Wide = __int128;
using Maker = Constraint (*)(const IntVar&, const IntVar&, const IntVar&);
using Function = std::optional<Wide> (*)(Value, Value);

constexpr Value billion = 1'000'000'000;

std::optional<Wide> productOf(Value x, Value y) {
    return Wide{x} * y;
}

std::optional<Wide> quotientOf(Value x, Value y) {
    return y == 0 ? std::nullopt : std::optional<Wide>(x / y);
}

std::optional<Wide> remainderOf(Value x, Value y) {
    return y == 0 ? std::nullopt : std::optional<Wide>(x % y);
}

/// Nothing if it is out of range.
std::optional<Wide> powerOf(Value base, Value exponent) {
    if (base == 0)
        return exponent < 0 ? std::nullopt : std::optional<Wide>(exponent == 0 ? 1 : 0);
    if (base == 1 || base == -1)
        return exponent % 2 == 0 ? 1 : base;
    Wide result = exponent < 0 ? 0 : 1;
    for (; exponent > 0; --exponent)
        if (result *= base; result > maxValue || result < -maxValue)
            return std::nullopt;
    return result;
}

struct Operation {
    const char* name;
    Maker make;
    Function of;

    [[nodiscard]] Rule rule() const {
        return {name, [*this](const Variables& x) { return make(x[0], x[1], x[2]); },
                [*this](const Values& x) { return of(x[0], x[1]) == Wide{x[2]}; }};
    }
};

const std::vector<Operation> operations{{"product", product, productOf},
                                        {"quotient", quotient, quotientOf},
                                        {"remainder", frond::remainder, remainderOf},
                                        {"power", power, powerOf}};

Values asDomain(Values values) {
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

/// Operands from `pool`, and results of which most can be reached.
Domains operandDomains(Random& random, const Operation& operation, const Values& pool) {
    Domains domains(3);
    domains[2] = {random.pick(pool)};
    for (int i = 0; i < 4; ++i) {
        domains[0].push_back(random.pick(pool));
        domains[1].push_back(random.pick(pool));
        const auto result = operation.of(domains[0].back(), random.pick(domains[1]));
        if (result && *result >= -maxValue && *result <= maxValue)
            domains[2].push_back(Value(*result));
    }
    std::transform(domains.begin(), domains.end(), domains.begin(), asDomain);
    return domains;
}

template <class Item>
std::vector<Item> allButLast(const std::vector<Item>& items, std::ptrdiff_t count = 1) {
    return {items.begin(), items.end() - count};
}

/// The variables are the index and the result.
Rule constantElementRule(const Values& array, Value first) {
    return {"element of " + text(array) + " from " + std::to_string(first),
            [=](const Variables& x) { return element(array, x[0], x[1], first); },
            [=](const Values& x) {
                return x[0] >= first && x[0] - first < std::ssize(array) &&
                       array[x[0] - first] == x[1];
            }};
}

/// The variables are the entries, the index and the result.
Rule variableElementRule(Value first) {
    return {"element from " + std::to_string(first),
            [=](const Variables& x) {
                return element(allButLast(x, 2), x[x.size() - 2], x.back(), first);
            },
            [=](const Values& x) {
                const Value place = x[x.size() - 2] - first;
                return place >= 0 && place < std::ssize(x) - 2 && x[place] == x.back();
            }};
}

} // namespace

TEST_CASE("product, quotient, remainder and power, across zero") {
    for (const Operation& operation : operations) {
        checkConstraint(
            [&](Random& random) {
                const Values pool =
                    random.oneIn(2) ? range(-3, 3) : range(random.between(-9, 1), 12);
                return Specification{operandDomains(random, operation, pool), operation.rule()};
            },
            20);
    }
}

TEST_CASE("every small operation has its result and no other") {
    for (const Operation& operation : operations) {
        for (const Values& operands : tuplesOf({range(-7, 7), range(-7, 7)})) {
            INFO(operation.name, text(operands));
            Model model = checkingModel();
            const IntVar z = model.intVar(-billion, billion);
            model.post(operation.make(model.intVar({operands[0]}), model.intVar({operands[1]}), z));
            const auto result = operation.of(operands[0], operands[1]);
            CHECK((result ? propagatesTo(model, z, Value(*result), Value(*result))
                          : !model.propagate()));
        }
    }
}

TEST_CASE("operations near the limits of values do not overflow") {
    const Values pool{
        -maxValue, 1 - maxValue,   -(Value{1} << 30), -2,           -1,      0, 1, 2, 60,
        61,        Value{1} << 30, Value{1} << 32,    maxValue - 1, maxValue};
    for (const Operation& operation : operations) {
        forEachSeed(60, [&](Random& random) {
            const Domains domains = operandDomains(random, operation, pool);
            const Rule rule = random.oneIn(3) ? negation(operation.rule()) : operation.rule();
            CheckedModel checked({domains, {rule}});
            checked.checkPropagation();
            checked.checkEnumeration();
        });
    }
}

TEST_CASE("a product with a Boolean") {
    checkConstraint([](Random& random) {
        Domains domains = randomDomains(random, 3);
        const std::size_t flag = random.below(2);
        domains[flag] = {0, 1};
        domains[1 - flag] = {random.between(0, 1), 2, random.between(3, 5)};
        return Specification{domains, Operation{"product", product, productOf}.rule(),
                             Strength::Bounds};
    });
}

TEST_CASE("a cycle through a product with a Boolean ends at once") {
    Model model = checkingModel();
    const IntVar x = model.intVar(0, maxValue), y = model.intVar(0, maxValue);
    const BoolVar isOn = model.boolVar();
    const Ids cycle{model.post(product(isOn, x, y)), model.post(y < x), model.post(isOn)};
    CHECK(conflict(model) == cycle);
    model.retract(cycle.back());
    CHECK(solve(model).value(y) == 0);
}

TEST_CASE("operations narrow wide domains at once") {
    Model model = checkingModel();
    const Variables x = intVars(model, 3, -maxValue, maxValue);
    SUBCASE("a square") {
        model.post(product(x[0], x[0], x[1]));
        CHECK(propagatesTo(model, x[0], -(1 << 30), 1 << 30));
        CHECK(x[1].min() == 0);
    }
    SUBCASE("an exponent") {
        model.post(power(model.intVar(2, 9), x[0], model.intVar(100, billion)));
        CHECK(propagatesTo(model, x[0], 3, 29));
    }
    SUBCASE("a dividend") {
        model.post(frond::remainder(x[0], model.intVar({-10}), model.intVar({-3})));
        CHECK(propagatesTo(model, x[0], -maxValue + 3, -3));
    }
    SUBCASE("a product, blaming only the bounds that it needs") {
        const ConstraintId rule = model.post(product(x[0], x[1], x[2]));
        const ConstraintId first = model.post(x[0] >= 3);
        model.post(x[0] <= 9);
        const ConstraintId second = model.post(x[1] <= -5);
        CHECK(blamed(model, x[2] <= -15) == Ids{rule, first, second});
    }
}

TEST_CASE("a bound that rests on the same variable's earlier bound goes with it") {
    Model model = checkingModel();
    const IntVar x = model.intVar(-2, 3), y = model.intVar(-3, 3);
    const ConstraintId sign = model.post(y >= 0);
    model.post(product(x, y, model.intVar({-6})));
    CHECK(propagatesTo(model, y, 3, 3));
    model.retract(sign);
    CHECK(propagatesTo(model, y, -3, 3));
}

TEST_CASE("a divisor of 0 makes the constraint false, not the model") {
    for (const Maker make : {Maker{quotient}, Maker{frond::remainder}}) {
        Model model = checkingModel();
        const IntVar x = model.intVar(-5, 5), y = model.intVar(0, 0), z = model.intVar(-5, 5);
        model.post(make(x, y, z) || x == 4);
        CHECK(propagatesTo(model, x, 4, 4));
        CHECK(z.size() == 11);
    }
}

TEST_CASE("absolute") {
    checkConstraint([](Random& random) {
        const Rule rule{"absolute", [](const Variables& x) { return absolute(x[0], x[1]); },
                        [](const Values& x) { return std::abs(x[0]) == x[1]; }};
        return Specification{randomDomains(random, 2, -5, 5, 8), rule, Strength::Bounds};
    });
}

TEST_CASE("minimum and maximum") {
    const Rule least{"minimum", [](const Variables& x) { return minimum(allButLast(x), x.back()); },
                     [](const Values& x) {
                         return x.size() > 1 &&
                                *std::min_element(x.begin(), x.end() - 1) == x.back();
                     }};
    const Rule most{"maximum", [](const Variables& x) { return maximum(allButLast(x), x.back()); },
                    [](const Values& x) {
                        return x.size() > 1 &&
                               *std::max_element(x.begin(), x.end() - 1) == x.back();
                    }};
    checkConstraint(
        [&](Random& random) {
            return Specification{randomDomains(random, 1 + random.below(4), -2, 3, 4),
                                 random.oneIn(2) ? least : most, Strength::Bounds};
        },
        30);
}

TEST_CASE("element of constants, with an index that has holes or is out of range") {
    checkConstraint([](Random& random) {
        const Rule rule =
            constantElementRule(random.values(random.below(7), -3, 4), random.between(-3, 1));
        return Specification{randomDomains(random, 2, -3, 4, 7), rule, Strength::Domain};
    });
}

TEST_CASE("element of variables, with an index that has holes or is out of range") {
    checkConstraint(
        [](Random& random) {
            const Value first = random.between(-1, 1);
            Domains domains = randomDomains(random, random.below(4), -1, 3, 3);
            domains.push_back(randomDomain(random, first - 1, first + 3, 5));
            domains.push_back(randomDomain(random, -1, 3, 4));
            return Specification{domains, variableElementRule(first)};
        },
        24);
}

TEST_CASE("matrixElement, with indices that have holes or are out of range") {
    checkConstraint(
        [](Random& random) {
            const Value firstRow = random.between(-1, 1), firstColumn = random.between(-1, 1);
            const Value width = random.oneIn(12) ? 0 : random.between(1, 4);
            std::vector<Values> matrix(random.oneIn(12) ? 0 : 1 + random.below(4));
            std::string name = "matrixElement of ";
            for (Values& row : matrix)
                name += text(row = random.values(width, -2, 4));
            const Rule rule{name,
                            [=](const Variables& x) {
                                return matrixElement(matrix, x[0], x[1], x[2], firstRow,
                                                     firstColumn);
                            },
                            [=](const Values& x) {
                                const Value i = x[0] - firstRow, j = x[1] - firstColumn;
                                return i >= 0 && i < std::ssize(matrix) && j >= 0 && j < width &&
                                       matrix[i][j] == x[2];
                            }};
            return Specification{{randomDomain(random, firstRow - 1, firstRow + 3, 5),
                                  randomDomain(random, firstColumn - 1, firstColumn + 3, 5),
                                  randomDomain(random, -2, 4, 7)},
                                 rule};
        },
        60);
}

TEST_CASE("matrixElement keeps only supported indices, and no result beyond the cells left") {
    forEachSeed(200, [](Random& random) {
        std::vector<Values> matrix(4);
        for (Values& row : matrix)
            row = random.values(4, 0, 9);
        const Rule rule{"matrixElement of " + text(matrix),
                        [=](const Variables& x) { return matrixElement(matrix, x[0], x[1], x[2]); },
                        [=](const Values& x) { return matrix[x[0]][x[1]] == x[2]; }};
        const Domains declared{range(0, 3), range(0, 3), range(0, 9)};
        CheckedModel checked({declared, {rule}});
        for (int change = 0; change < 12; ++change) {
            if (const Indices posted = checked.posted(); posted.size() > 1 && random.oneIn(3))
                checked.retract(posted[1 + random.below(posted.size() - 1)]);
            else
                checked.post(randomRestriction(random, declared));
            if (!checked.checkPropagation())
                continue;
            const Domains left = domainsOf(checked.variables());
            const Domains& supported = checked.oracle().supported(checked.inForce());
            INFO(checked, "\n    leaves ", text(left));
            REQUIRE(left[0] == supported[0]);
            REQUIRE(left[1] == supported[1]);
            Values cells;
            for (const Values& place : tuplesOf({left[0], left[1]}))
                cells.push_back(matrix[place[0]][place[1]]);
            REQUIRE(left[2].front() >= std::ranges::min(cells));
            REQUIRE(left[2].back() <= std::ranges::max(cells));
        }
    });
}

TEST_CASE("matrixElement follows the lines that are left") {
    Model model = checkingModel();
    const Variables x = intVars(model, 3, -billion, billion);
    const IntVar row = x[0], column = x[1], result = x[2];
    const ConstraintId rule =
        model.post(matrixElement({{1, 50, 30}, {40, 2, 60}, {20, 70, 90}}, row, column, result, 1));
    CHECK(propagatesTo(model, result, 1, 90));
    const ConstraintId notFirst = model.post(row != 1), notMiddle = model.post(column != 1);
    CHECK(propagatesTo(model, result, 20, 90));
    CHECK(blamed(model, result >= 20) == Ids{rule, notFirst, notMiddle});
    CHECK(blamed(model, result >= 2) == Ids{rule, notFirst});
    const ConstraintId low = model.post(result <= 35);
    CHECK(propagatesTo(model, result, 20, 20));
    model.retract(notFirst);
    CHECK(propagatesTo(model, result, 1, 35));
    CHECK(blamed(model, row != 2) == Ids{rule, notMiddle, low});
    CHECK_THROWS_AS(matrixElement({{1, 2}, {3}}, row, column, result), Error);
}

TEST_CASE("element follows the entries that are left") {
    Model model = checkingModel();
    const Variables array{model.intVar(0, 9), model.intVar(20, 29), model.intVar(40, 49)};
    const IntVar index = model.intVar(-billion, billion), result = model.intVar(-billion, billion);
    const ConstraintId rule = model.post(element(array, index, result, 1));
    CHECK(propagatesTo(model, result, 0, 49));
    const ConstraintId low = model.post(result <= 25);
    CHECK(propagatesTo(model, index, 1, 2));
    model.post(index != 1);
    model.post(result != 22);
    REQUIRE(model.propagate());
    CHECK(array[1].domain() == Intervals{{20, 21}, {23, 25}});
    CHECK(blamed(model, index != 3) == Ids{rule, low});
}

TEST_CASE("element of a long array") {
    Values array(10'000);
    std::iota(array.begin(), array.end(), 0);
    std::transform(array.begin(), array.end(), array.begin(), [](Value i) { return i * i; });
    Model model;
    const IntVar index = model.intVar(-billion, billion), result = model.intVar(-billion, billion);
    model.post(element(array, index, result));
    const ConstraintId window = model.post(within(result, {{1000, 2000}}));
    CHECK(propagatesTo(model, index, 32, 44));
    model.retract(window);
    CHECK(propagatesTo(model, index, 0, 9999));
    CHECK(result.size() == 10'000);
}

TEST_CASE("constants at the limits of 64 bits") {
    for (const Value far : {std::numeric_limits<Value>::min(), std::numeric_limits<Value>::max()}) {
        Model model = checkingModel();
        const Variables x = intVars(model, 2, -maxValue, maxValue);
        for (const Constraint& never :
             {element(Values{1, 2}, x[0], x[1], far), element(Values{far}, x[0], x[1]),
              element(x, x[0], x[1], far), equal(x[0], x[1], far), circuit(x, far),
              matrixElement({{far}}, x[0], x[0], x[1]),
              matrixElement({{1, 2}}, x[0], x[1], x[1], far, far), inverse(x, x, far, far),
              count(x, far, model.intVar(1, 2))}) {
            const ConstraintId id = model.post(never);
            CHECK(conflict(model) == Ids{id});
            model.erase(id);
            const ConstraintId opposite = model.post(!never);
            CHECK(solve(model).hasSolution());
            model.erase(opposite);
        }
    }
}

TEST_CASE("count of a constant") {
    checkConstraint([](Random& random) {
        const Value sought = random.between(0, 2);
        const Rule rule{"count of " + std::to_string(sought),
                        [=](const Variables& x) { return count(allButLast(x), sought, x.back()); },
                        [=](const Values& x) {
                            return std::count(x.begin(), x.end() - 1, sought) == x.back();
                        }};
        Domains domains = randomDomains(random, random.below(5), 0, 2, 3);
        domains.push_back(randomDomain(random, -1, 4));
        return Specification{domains, rule, Strength::Bounds};
    });
}

TEST_CASE("count with a constant total") {
    checkConstraint([](Random& random) {
        const Value total = random.between(-1, 4);
        const Rule rule{
            "count of 1 is " + std::to_string(total),
            [=](const Variables& x) { return count(x, 1, total); },
            [=](const Values& x) { return std::count(x.begin(), x.end(), 1) == total; }};
        return Specification{randomDomains(random, 1 + random.below(4), 0, 2, 3), rule,
                             Strength::Bounds};
    });
}

TEST_CASE("count of a variable") {
    const Rule rule{
        "count",
        [](const Variables& x) { return count(allButLast(x, 2), x[x.size() - 2], x.back()); },
        [](const Values& x) {
            return std::count(x.begin(), x.end() - 2, x[x.size() - 2]) == x.back();
        }};
    checkConstraint([&](Random& random) {
        return Specification{randomDomains(random, 2 + random.below(4), 0, 3, 3), rule};
    });
}

TEST_CASE("oddParity") {
    const Rule rule{
        "oddParity",
        [](const Variables& x) { return oddParity(std::vector<BoolVar>(x.begin(), x.end())); },
        [](const Values& x) { return std::count(x.begin(), x.end(), 1) % 2 == 1; }};
    checkConstraint([&](Random& random) {
        Domains domains(random.below(9), {0, 1});
        if (!domains.empty())
            domains.front() = randomDomain(random, 0, 1);
        return Specification{domains, rule, Strength::Domain, {}, true};
    });
}

TEST_CASE("equal") {
    checkConstraint([](Random& random) {
        const Value offset = random.between(-2, 2);
        const Rule rule{"equal with offset " + std::to_string(offset),
                        [=](const Variables& x) { return equal(x[0], x[1], offset); },
                        [=](const Values& x) { return x[0] == x[1] + offset; }};
        return Specification{randomDomains(random, 2, -4, 4, 9), rule, Strength::Domain, {}, true};
    });
}

TEST_CASE("equal copies the holes of a wide domain once it is small") {
    Model model = checkingModel();
    const IntVar x = model.intVar(0, billion);
    const IntVar y = model.intVarIn({{0, 99}, {billion / 2, billion}});
    model.post(equal(x, y, 1));
    model.post(y != 50);
    REQUIRE(model.propagate());
    CHECK(!x.contains(1000));
    model.post(x <= 1000);
    REQUIRE(model.propagate());
    CHECK(x.domain() == Intervals{{1, 50}, {52, 100}});
}
