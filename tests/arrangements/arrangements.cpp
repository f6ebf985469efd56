// Constraints that count, order and pack, against their plain definitions.

#include "support/harness.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

using namespace frond;
using namespace frond::test;

namespace {

template <class List>
List part(const List& all, std::size_t first, std::size_t count) {
    return List(all.begin() + std::ptrdiff_t(first), all.begin() + std::ptrdiff_t(first + count));
}

Domains joined(Domains first, const Domains& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace

TEST_CASE("globalCardinality") {
    checkConstraint(
        [](Random& random) {
            const Values values = random.values(2, 0, 2);
            const Rule rule{"globalCardinality" + text(values),
                            [=](const Variables& x) {
                                return globalCardinality(part(x, 0, 3), values, part(x, 3, 2));
                            },
                            [=](const Values& x) {
                                return std::count(&x[0], &x[3], values[0]) == x[3] &&
                                       std::count(&x[0], &x[3], values[1]) == x[4];
                            }};
            return Specification{
                joined(randomDomains(random, 3, 0, 2, 3), randomDomains(random, 2, 0, 3, 3)), rule};
        },
        15);
}

TEST_CASE("binPacking") {
    checkConstraint(
        [](Random& random) {
            const Values sizes = random.values(3, 0, 2);
            const Rule rule{"binPacking" + text(sizes),
                            [=](const Variables& x) {
                                return binPacking(part(x, 0, 3), sizes, part(x, 3, 2), 1);
                            },
                            [=](const Values& x) {
                                Values loads(2);
                                for (std::size_t i = 0; i < 3; ++i) {
                                    if (x[i] < 1 || x[i] > 2)
                                        return false;
                                    loads[x[i] - 1] += sizes[i];
                                }
                                return loads == part(x, 3, 2);
                            }};
            return Specification{
                joined(randomDomains(random, 3, 1, 3, 3), randomDomains(random, 2, 0, 3, 4)), rule};
        },
        15);
}

TEST_CASE("nValues") {
    const Rule rule{
        "nValues", [](const Variables& x) { return nValues(part(x, 1, x.size() - 1), x[0]); },
        [](const Values& x) { return std::ssize(std::set(x.begin() + 1, x.end())) == x[0]; }};
    checkConstraint(
        [&](Random& random) {
            return Specification{randomDomains(random, 1 + random.below(4), 0, 3, 4), rule};
        },
        15);

    Model model;
    const Variables wide{model.intVar(0, 1000), model.intVar(999, 5000), model.intVar(1000, 1001)};
    model.post(nValues(wide, model.intVar(1, 1)));
    CHECK_EQ(enumerate(model).stats().solutions, 1);
}

TEST_CASE("allDifferentExcept") {
    checkConstraint(
        [](Random& random) {
            const Values exempt = random.values(random.below(3), 0, 3);
            const Rule rule{"allDifferentExcept" + text(exempt),
                            [=](const Variables& x) { return allDifferentExcept(x, exempt); },
                            [=](const Values& x) {
                                return std::all_of(x.begin(), x.end(), [&](Value value) {
                                    return std::count(x.begin(), x.end(), value) == 1 ||
                                           std::count(exempt.begin(), exempt.end(), value) > 0;
                                });
                            }};
            return Specification{randomDomains(random, 4, 0, 3, 3), rule};
        },
        15);

    // 60 * 60 pairs, less 59 equal ones.
    Model model;
    model.post(allDifferentExcept(
        {model.intVar(0, 59), model.intVar(0, 59), model.intVar(0, 0), model.intVar(0, 0)}, {0}));
    CHECK_EQ(enumerate(model).stats().solutions, 60 * 60 - 59);
}

TEST_CASE("lexLess and lexLessEqual") {
    checkConstraint([](Random& random) {
        const std::size_t count = 3 + random.below(4);
        const std::size_t length = count / 2 + (random.oneIn(3) ? 1 : 0);
        const bool isStrict = random.oneIn(2);
        const Rule rule{"lex" + text(Values{Value(length), isStrict ? 1 : 0}),
                        [=](const Variables& x) {
                            const Variables a = part(x, 0, length);
                            const Variables b = part(x, length, count - length);
                            return isStrict ? lexLess(a, b) : lexLessEqual(a, b);
                        },
                        [=](const Values& x) {
                            const Values a = part(x, 0, length);
                            const Values b = part(x, length, count - length);
                            return isStrict ? a < b : a <= b;
                        }};
        return Specification{randomDomains(random, count, 0, 2, count < 6 ? 3 : 2), rule,
                             Strength::Domain};
    });
}

TEST_CASE("valuePrecede") {
    checkConstraint([](Random& random) {
        const Values values = random.values(2 + random.below(2), 0, 3);
        const Rule rule{"valuePrecede" + text(values),
                        [=](const Variables& x) { return valuePrecede(x, values); },
                        [=](const Values& x) {
                            for (std::size_t k = 1; k < values.size(); ++k) {
                                const auto t = std::find(x.begin(), x.end(), values[k]);
                                if (t != x.end() && std::find(x.begin(), t, values[k - 1]) == t)
                                    return false;
                            }
                            return true;
                        }};
        return Specification{randomDomains(random, 4, 0, 3, 4), rule,
                             values.size() == 2 ? Strength::Domain : Strength::Checking};
    });
}

TEST_CASE("subcircuit") {
    const Rule rule{"subcircuit", [](const Variables& x) { return subcircuit(x, 1); },
                    [](const Values& x) {
                        std::set<Value> moving;
                        for (Value node = 1; node <= std::ssize(x); ++node)
                            if (x[node - 1] != node)
                                moving.insert(node);
                        const Value start = moving.empty() ? 0 : *moving.begin();
                        Value node = start;
                        while (moving.erase(node) == 1)
                            node = x[node - 1];
                        return moving.empty() && node == start;
                    }};
    checkConstraint(
        [&](Random& random) {
            const Value count = random.between(3, 5);
            Domains domains = randomDomains(random, count, 1, count + 1, 3);
            if (count == 4)
                domains.assign(4, range(1, 4));
            return Specification{domains, rule};
        },
        15);

    Model model;
    Variables successors;
    for (int node = 0; node < 6; ++node)
        successors.push_back(model.intVar(0, 5));
    model.checkExplanations(true);
    model.post(subcircuit(successors));
    CHECK_EQ(enumerate(model).stats().solutions, 1 + 15 + 20 * 2 + 15 * 6 + 6 * 24 + 120);
}

TEST_CASE("diffn") {
    const Rule rule{"diffn",
                    [](const Variables& v) {
                        return diffn(part(v, 0, 3), part(v, 3, 3), part(v, 6, 3), part(v, 9, 3));
                    },
                    [](const Values& v) {
                        const auto apart = [&](std::size_t i, std::size_t j) {
                            return v[i] + v[i + 6] <= v[j] || v[j] + v[j + 6] <= v[i];
                        };
                        return (apart(0, 1) || apart(3, 4)) && (apart(0, 2) || apart(3, 5)) &&
                               (apart(1, 2) || apart(4, 5));
                    }};
    checkConstraint(
        [&](Random& random) {
            Domains domains =
                joined(randomDomains(random, 6, 0, 2, 2), randomDomains(random, 6, 1, 2, 1));
            domains[6 + random.below(6)] = range(random.between(-1, 1), 2);
            return Specification{domains, rule};
        },
        15);
}

TEST_CASE("lists that do not fit are refused") {
    Model model;
    const Variables one{model.intVar(0, 1)};
    CHECK_THROWS_AS(globalCardinality(one, {0, 1}, one), Error);
    CHECK_THROWS_AS(binPacking(one, {1, 1}, one), Error);
    CHECK_THROWS_AS(binPacking(one, {-1}, one), Error);
    CHECK_THROWS_AS(diffn(one, one, one, {}), Error);
}
