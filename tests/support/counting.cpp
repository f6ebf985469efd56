#include "support/counting.hpp"

#include <frond/frond.hpp>

#include <algorithm>

namespace frond::test {

namespace {

__extension__ using Huge = __int128;

Indices someOf(Random& random, std::size_t count, std::size_t least) {
    Indices chosen = firstIndices(count);
    random.shuffle(chosen);
    chosen.resize(least + random.below(count - least + 1));
    return chosen;
}

template <class Item>
std::vector<Item> at(const std::vector<Item>& items, const Indices& indices) {
    std::vector<Item> chosen;
    for (const std::size_t index : indices)
        chosen.push_back(items[index]);
    return chosen;
}

Huge weigh(const Values& weights, const Values& x) {
    Huge total = 0;
    for (std::size_t i = 0; i < x.size(); ++i)
        total += Huge{weights[i]} * x[i];
    return total;
}

Rule weighed(const Values& weights, const Indices& scope, Value limit, bool isEquation) {
    return {"sum " + text(weights) + " of " + text(Values(scope.begin(), scope.end())) +
                (isEquation ? " == " : " <= ") + std::to_string(limit),
            [=](const Variables& x) {
                return isEquation ? sum(weights, at(x, scope)) == limit
                                  : sum(weights, at(x, scope)) <= limit;
            },
            [=](const Values& x) {
                return isEquation ? weigh(weights, at(x, scope)) == limit
                                  : weigh(weights, at(x, scope)) <= limit;
            }};
}

Rule weighedValue(Random& random, const Indices& scope) {
    const Value value = random.between(0, 2);
    const Value sign = random.oneIn(2) ? 1 : -1;
    const Values weights = random.values(scope.size(), 1, random.oneIn(2) ? 1 : 3);
    const Value limit = sign * random.between(1, 3);
    return {"weights " + text(weights) + " of value " + std::to_string(value) + " in " +
                text(Values(scope.begin(), scope.end())) + " against " + std::to_string(limit),
            [=](const Variables& x) {
                LinearExpr total;
                for (std::size_t i = 0; i < scope.size(); ++i)
                    total += sign * weights[i] * howMany({x[scope[i]] == value});
                return total <= limit;
            },
            [=](const Values& x) {
                Value total = 0;
                for (std::size_t i = 0; i < scope.size(); ++i)
                    total += x[scope[i]] == value ? sign * weights[i] : 0;
                return total <= limit;
            }};
}

Rule differing(const Indices& scope, bool isGlobal) {
    return {(isGlobal ? "allDifferent " : "pairwise != ") +
                text(Values(scope.begin(), scope.end())),
            [=](const Variables& x) {
                std::vector<Constraint> pairs;
                for (std::size_t i = 0; i < scope.size(); ++i)
                    for (std::size_t j = 0; j < i; ++j)
                        pairs.push_back(x[scope[i]] != x[scope[j]]);
                return isGlobal ? allDifferent(at(x, scope)) : allOf(pairs);
            },
            [=](const Values& x) {
                Values taken = at(x, scope);
                std::sort(taken.begin(), taken.end());
                return std::adjacent_find(taken.begin(), taken.end()) == taken.end();
            }};
}

Rule sharing(const Indices& scope, const Values& lengths, Value capacity) {
    return {"resource " + text(Values(scope.begin(), scope.end())) + text(lengths) + " of " +
                std::to_string(capacity),
            [=](const Variables& x) {
                return capacity == 1
                           ? noOverlap(at(x, scope), lengths)
                           : cumulative(at(x, scope), lengths, Values(scope.size(), 1), capacity);
            },
            [=](const Values& x) {
                return std::all_of(scope.begin(), scope.end(), [&](std::size_t task) {
                    Value running = 0;
                    for (std::size_t i = 0; i < scope.size(); ++i)
                        running +=
                            x[scope[i]] <= x[task] && x[task] < x[scope[i]] + lengths[i] ? 1 : 0;
                    return running <= capacity;
                });
            }};
}

/// As an `element`, or as a least price for each choice.
Rule priced(const Values& prices, std::size_t choice, std::size_t cost, bool isElement) {
    return {"x" + std::to_string(cost) + (isElement ? " == " : " >= ") + text(prices) + " at x" +
                std::to_string(choice),
            [=](const Variables& x) {
                std::vector<Constraint> each;
                for (Value value = 0; value < std::ssize(prices); ++value)
                    each.push_back(implies(x[choice] == value, x[cost] >= prices[value]));
                return isElement ? element(prices, x[choice], x[cost]) : allOf(each);
            },
            [=](const Values& x) {
                return isElement ? x[cost] == prices[x[choice]] : x[cost] >= prices[x[choice]];
            }};
}

} // namespace

Rule randomCount(Random& random, const Domains& domains) {
    Indices scope = someOf(random, domains.size(), 3);
    switch (random.below(10)) {
    case 0:
        scope.resize(std::min<std::size_t>(scope.size(), 4));
        return differing(scope, random.oneIn(2));
    case 1:
        return sharing(scope, random.values(scope.size(), 1, 2), random.between(2, 3));
    case 2:
        return weighed({1, -1}, {scope[0], scope[1]}, random.between(-1, 1), random.oneIn(2));
    case 3:
        return randomRule(random, domains, 1);
    case 4:
    case 5:
    case 6:
        return weighedValue(random, scope);
    default:
        const Values weights = random.values(scope.size(), -3, 3);
        return weighed(weights, scope,
                       Value(weigh(weights, at(randomTuple(random, domains), scope))),
                       random.oneIn(4));
    }
}

Problem randomShortage(Random& random) {
    Problem problem{Domains(5, range(0, 3)), {}};
    if (random.oneIn(3))
        problem.domains = {{0, 1}, {0, 1}, {0, 1}, {1, 2}, {0, 2, 3}, range(0, 2)};
    for (std::size_t left = 4 + random.below(4); left > 0; --left)
        problem.rules.push_back(randomCount(random, problem.domains));
    return problem;
}

Problem randomBudget(Random& random) {
    Problem problem{Domains(3, range(0, 2)), {differing({0, 1, 2}, random.oneIn(2))}};
    problem.domains.resize(6, range(-1, 2));
    const Value sign = random.oneIn(3) ? -1 : 1;
    // The fourth is a second list for one of the costs.
    for (std::size_t list = 0; list < 3 + random.below(2); ++list)
        problem.rules.push_back(priced(random.values(3, -1, 2), list % 3,
                                       3 + (list < 3 ? list : random.below(3)),
                                       sign < 0 || random.oneIn(2)));
    problem.rules.push_back(weighed({sign, sign, sign}, {3, 4, 5}, random.between(-2, 1), false));
    return problem;
}

Problem randomKnapsacks(Random& random) {
    Problem problem{{range(0, 1), range(0, 1), range(0, 3), range(-2, 2), range(1, 4)}, {}};
    const Values hidden = randomTuple(random, problem.domains);
    for (int i = 0; i < 5; ++i) {
        const Indices scope = someOf(random, 5, 1);
        const Value largest = random.oneIn(4) ? 1'000'000 : 12;
        const Values weights = random.values(scope.size(), -largest, largest);
        const bool isEquation = random.oneIn(8);
        const Value room = isEquation ? 0 : random.between(0, largest);
        problem.rules.push_back(
            weighed(weights, scope, Value(weigh(weights, at(hidden, scope))) + room, isEquation));
    }
    return problem;
}

Problem randomHugeSums(Random& random) {
    const Value unit = Value{1} << random.pick(Values{20, 40, 58});
    const Value far = random.pick(Values{0, 1 << 30, maxValue - 2});
    Problem problem{Domains(6, {far, far + 1}), {}};
    for (int i = 0; i < 6; ++i) {
        // The weights cancel, so that the limit fits in 64 bits.
        Values weights;
        for (int pair = 0; pair < 2; ++pair) {
            weights.push_back(random.between(1, 3) * unit + random.between(-1, 1));
            weights.push_back(-weights.back());
        }
        Indices scope = someOf(random, 6, 4);
        scope.resize(4);
        const Huge reached = weigh(weights, at(randomTuple(random, problem.domains), scope));
        problem.rules.push_back(
            weighed(weights, scope, Value(reached) - random.between(0, 1), random.oneIn(8)));
    }
    return problem;
}

Problem randomSmallShop(Random& random) {
    Problem problem{Domains(4, range(0, 5)), {}};
    for (int machine = 0; machine < 3; ++machine) {
        const Indices scope = someOf(random, 4, 2);
        problem.rules.push_back(sharing(scope, random.values(scope.size(), 1, 3), 1));
    }
    for (int i = 0; i < 2; ++i)
        problem.rules.push_back(randomCount(random, problem.domains));
    return problem;
}

} // namespace frond::test
