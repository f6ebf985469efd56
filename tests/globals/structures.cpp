// Constraints on arrays: allDifferent, inverse, circuit, regular and large tables.

#include "support/checked_model.hpp"
#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>

using namespace frond;
using namespace frond::test;

namespace {

Rule distinctRule(Consistency consistency) {
    Rule rule = allDifferentRule();
    rule.make = [=](const Variables& x) { return allDifferent(x, consistency); };
    return rule;
}

/// The first `length` variables are the forward array.
Rule inverseRule(std::ptrdiff_t length, Value firstForward, Value firstBackward) {
    return {"inverse" + text(Values{length, firstForward, firstBackward}),
            [=](const Variables& x) {
                return inverse({x.begin(), x.begin() + length}, {x.begin() + length, x.end()},
                               firstForward, firstBackward);
            },
            [=](const Values& x) {
                bool holds = std::ssize(x) == 2 * length;
                for (Value i = 0; i < length && holds; ++i) {
                    const Value j = x[i] - firstBackward;
                    holds = j >= 0 && j < length && x[length + j] == firstForward + i;
                }
                return holds;
            }};
}

Rule circuitRule(Value first) {
    return {"circuit from " + std::to_string(first),
            [=](const Variables& x) { return circuit(x, first); },
            [=](const Values& x) {
                std::set<Value> seen;
                Value node = 0;
                while (node >= 0 && node < std::ssize(x) && seen.insert(node).second)
                    node = x[node] - first;
                return x.size() != 1 && seen.size() == x.size() && node == 0;
            }};
}

Automaton randomAutomaton(Random& random) {
    const Indices states{7, 0, 1'000'000'000'000, 3};
    Automaton automaton{.start = random.pick(states)};
    for (const std::size_t from : states) {
        for (Value symbol = -1; symbol <= 2; ++symbol)
            if (!random.oneIn(5))
                automaton.transitions.push_back({from, symbol, random.pick(states)});
        if (random.oneIn(2))
            automaton.accepting.push_back(from);
    }
    return automaton;
}

bool accepts(const Automaton& automaton, const Values& word) {
    std::size_t state = automaton.start;
    for (const Value symbol : word) {
        const auto step = std::find_if(
            automaton.transitions.begin(), automaton.transitions.end(),
            [&](const auto& each) { return each.from == state && each.symbol == symbol; });
        if (step == automaton.transitions.end())
            return false;
        state = step->to;
    }
    return std::count(automaton.accepting.begin(), automaton.accepting.end(), state) > 0;
}

/// `size` of `min..max`.
Values someOf(Random& random, Value min, Value max, std::size_t size) {
    Values values = range(min, max);
    random.shuffle(values);
    values.resize(std::min(size, values.size()));
    std::sort(values.begin(), values.end());
    return values;
}

std::uint64_t countSolutions(Model& model) {
    return enumerate(model).stats().solutions;
}

} // namespace

TEST_CASE("allDifferent with bounds consistency") {
    checkConstraint(
        [](Random& random) {
            // A wide variable has values on both sides of the Hall intervals of the narrow ones.
            Domains domains{someOf(random, -3, 5, 7)};
            for (std::size_t count = 3 + random.below(3); domains.size() < count;) {
                const Value min = random.between(-1, 1);
                domains.push_back(someOf(random, min, min + random.between(1, 2), 3));
            }
            return Specification{domains, distinctRule(Consistency::Bounds), Strength::Bounds};
        },
        14);
}

TEST_CASE("allDifferent with domain consistency") {
    checkConstraint(
        [](Random& random) {
            Domains domains;
            for (const Value count = random.between(3, 5); std::ssize(domains) < count;)
                domains.push_back(someOf(random, 0, count, 2 + random.below(3)));
            return Specification{domains, distinctRule(Consistency::Domain), Strength::Domain};
        },
        14);
}

TEST_CASE("a Hall set is blamed, and nothing beside it") {
    for (const Consistency consistency : {Consistency::Bounds, Consistency::Domain}) {
        Model model = checkingModel();
        const Variables x = intVars(model, 5, -maxValue, maxValue);
        const Value second = consistency == Consistency::Bounds ? maxValue - 1 : maxValue - 7;
        const ConstraintId rule = model.post(allDifferent(x, consistency));
        const ConstraintId a = model.post(member(x[0], {second, maxValue}));
        const ConstraintId b = model.post(member(x[1], {second, maxValue}));
        model.post(member(x[2], {second - 3, second - 2}));
        model.post(member(x[3], {second - 3, second - 2}));
        CHECK(blamed(model, x[4] != second) == Ids{rule, a, b});
    }
}

TEST_CASE("in a permutation, a value that one variable alone can take is taken") {
    Model model = checkingModel();
    const Variables x = intVars(model, 3, 1, 3);
    model.post(allDifferent(x));
    model.post(x[0] != 2 && x[1] != 2);
    CHECK(propagatesTo(model, x[2], 2, 2));
}

TEST_CASE("inverse") {
    checkConstraint(
        [](Random& random) {
            const Value length = random.between(0, 3);
            const Value firstForward = random.between(-1, 1), firstBackward = random.between(-1, 1);
            Domains domains;
            for (Value i = 0; i < 2 * length + (random.oneIn(8) ? 1 : 0); ++i) {
                const Value first = i < length ? firstBackward : firstForward;
                domains.push_back(someOf(random, first, first + length - random.between(0, 1), 3));
            }
            for (Values& domain : domains)
                if (domain.empty())
                    domain = {0};
            return Specification{domains, inverseRule(length, firstForward, firstBackward)};
        },
        12);
}

TEST_CASE("a long inverse") {
    constexpr Value length = 200;
    Model model;
    model.checkExplanations(false); // Too large for it; the harness checks the small ones.
    const Variables forward = intVars(model, length, 0, 999),
                    backward = intVars(model, length, 0, 999);
    const ConstraintId rule = model.post(inverse(forward, backward, 1, 5));
    const ConstraintId link = model.post(forward[0] == 10);
    const ConstraintId hole = model.post(backward[7] != 30);
    CHECK(blamed(model, backward[5] == 1) == Ids{rule, link});
    CHECK(blamed(model, forward[9] != 10) == Ids{rule, link});
    CHECK(blamed(model, forward[29] != 12) == Ids{rule, hole});
    model.retract(link);
    CHECK(propagatesTo(model, forward[9], 5, length + 4));
    const Result result = solve(model);
    for (Value i = 0; i < length; ++i)
        CHECK(result.value(backward.at(result.value(forward[i]) - 5)) == i + 1);
}

TEST_CASE("circuit") {
    checkConstraint(
        [](Random& random) {
            const Value nodes = random.oneIn(4) ? random.between(0, 3) : random.between(4, 5);
            const Value first = random.between(-1, 1);
            Domains domains;
            while (std::ssize(domains) < nodes)
                domains.push_back(someOf(random, first, first + nodes - (random.oneIn(4) ? 0 : 1),
                                         nodes == 5 ? 3 : 4));
            return Specification{domains, circuitRule(first)};
        },
        20);
}

TEST_CASE("six nodes have 5! circuits") {
    Model model = checkingModel();
    model.post(circuit(intVars(model, 6, -1'000'000'000, 1'000'000'000)));
    CHECK(countSolutions(model) == 120);
}

TEST_CASE("circuit fails as soon as some nodes cannot be left") {
    for (const std::size_t trapped : {0, 3}) {
        Model model = checkingModel();
        const Variables next = intVars(model, 6, 0, 5);
        Ids expected{model.post(circuit(next))};
        for (std::size_t node = trapped; node < trapped + 3; ++node)
            expected.push_back(model.post(trapped == 0 ? next[node] <= 2 : next[node] >= 3));
        CHECK(conflict(model) == expected);
    }
}

TEST_CASE("regular") {
    checkConstraint(
        [](Random& random) {
            const Automaton automaton = randomAutomaton(random);
            const Rule rule{"regular", [=](const Variables& x) { return regular(x, automaton); },
                            [=](const Values& x) { return accepts(automaton, x); }};
            return Specification{randomDomains(random, random.below(6), -1, 3, 4), rule,
                                 Strength::Domain};
        },
        14);
}

TEST_CASE("regular with many states that tell few symbols apart") {
    checkConstraint(
        [](Random& random) {
            constexpr std::size_t states = 12;
            const Values groupOf = random.values(6, 0, 1);
            Automaton automaton;
            for (std::size_t state = 0; state < states; ++state) {
                if (random.oneIn(2))
                    automaton.accepting.push_back(state);
                // The first group leads through all the states, and the second may lead nowhere.
                const Indices targets{(state + 1) % states, random.below(states + 2)};
                for (Value symbol = 0; symbol < std::ssize(groupOf); ++symbol)
                    if (const std::size_t target = targets[groupOf[symbol]]; target < states)
                        automaton.transitions.push_back({state, symbol, target});
            }
            const Rule rule{"regular", [=](const Variables& x) { return regular(x, automaton); },
                            [=](const Values& x) { return accepts(automaton, x); }};
            return Specification{randomDomains(random, random.between(1, 4), -1, 6, 4), rule,
                                 Strength::Domain};
        },
        10);
}

TEST_CASE("regular with few long words") {
    checkConstraint(
        [](Random& random) {
            constexpr std::size_t length = 7;
            // A tree of the words, in which the children of a state are numbered as in a heap.
            Automaton automaton;
            for (std::size_t words = 1 + random.below(4); words > 0; --words) {
                std::size_t state = 0;
                for (const Value symbol : random.values(length, 0, 1)) {
                    const std::size_t child = 2 * state + 1 + static_cast<std::size_t>(symbol);
                    automaton.transitions.push_back({std::exchange(state, child), symbol, child});
                }
                automaton.accepting.push_back(state);
            }
            const Rule rule{"regular", [=](const Variables& x) { return regular(x, automaton); },
                            [=](const Values& x) { return accepts(automaton, x); }};
            Domains domains(length, {0, 1});
            domains[random.below(length)] = someOf(random, 0, 2, 3);
            return Specification{domains, rule, Strength::Domain};
        },
        10);
}

TEST_CASE("an automaton must be deterministic") {
    CHECK_THROWS_AS(regular({}, {.transitions = {{0, 1, 0}, {0, 1, 1}}}), Error);
    CHECK_NOTHROW(regular({}, {.transitions = {{0, 1, 1}, {0, 1, 1}}}));
}

TEST_CASE("a table of several words of rows") {
    checkConstraint(
        [](Random& random) {
            // Rows that keep to a loose rule leave values without support.
            const Domains domains(4, range(0, 4));
            const Values weights = random.values(4, -2, 2);
            std::vector<Values> rows = tuplesOf(domains);
            std::erase_if(rows, [&](const Values& row) {
                const Value sum =
                    std::inner_product(row.begin(), row.end(), weights.begin(), Value{0});
                return sum % 3 != 0 || row[0] + 1 < row[1] || row[2] + row[3] > 5;
            });
            return Specification{domains, tableRule(rows), Strength::Domain, {}, true};
        },
        4);
}

TEST_CASE("a table with long columns") {
    forEachSeed(3, [](Random& random) {
        const Domains domains{range(0, 799), {0, 1}, {0, 1, 2}};
        std::vector<Values> rows;
        for (const Value first : domains[0])
            rows.push_back({first, random.between(0, 1), random.between(0, 2)});
        CheckedModel checked({domains, {tableRule(rows), unaryRule(1, Comparison::Equal, 1)}});
        checked.checkPropagation();
        checked.post(unaryRule(2, Comparison::NotEqual, 1));
        checked.retract(1);
        checked.checkPropagation();
        checked.checkEnumeration({.seed = random.next()});
    });
}

TEST_CASE("a table of 100,000 rows") {
    // With few values in a column the rows are bitsets, and with many they are lists.
    for (const Value largest : {9, 999}) {
        Random random(1);
        std::set<Values> rows;
        while (rows.size() < 100'000)
            rows.insert(random.values(7, 0, largest));
        Model model;
        model.checkExplanations(false); // Too large for it; the harness checks the small ones.
        const Variables x = intVars(model, 7, 0, largest);
        model.post(table(x, {rows.begin(), rows.end()}));
        for (const Value value : {1, 2}) {
            const ConstraintId narrow =
                model.post(x[1] == value && x[3] <= largest / 10 && x[5] >= x[6]);
            const auto expected = std::count_if(rows.begin(), rows.end(), [&](const Values& row) {
                return row[1] == value && row[3] <= largest / 10 && row[5] >= row[6];
            });
            CHECK(countSolutions(model) == expected);
            model.retract(narrow);
        }
    }
}
