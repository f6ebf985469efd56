// Bounds that would creep across a wide domain, and supports in a large model.

#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <map>
#include <utility>

namespace frond::test {
namespace {

TEST_CASE("a cycle of sums ends at once, and blames only itself") {
    using Pair = std::pair<Constraint, Constraint>;
    const std::vector<std::function<Pair(Model&, const Variables&)>> shapes{
        [](Model&, const Variables& x) { return Pair(2 * x[0] < 3 * x[1], 3 * x[1] < 2 * x[0]); },
        [](Model&, const Variables& x) { return Pair(x[0] == 2 * x[1], x[0] == 2 * x[2] + 1); },
        [](Model&, const Variables& x) { return Pair(x[0] == 4 * x[1] + 1, x[0] == 6 * x[2]); },
        [](Model& m, const Variables& x) {
            return Pair(x[0] + m.intVar(1, 5) <= x[1], x[1] <= x[0]);
        },
        [](Model&, const Variables& x) {
            return Pair(x[0] > x[1] + x[2], 2 * x[1] >= x[0] && 2 * x[2] >= x[0]);
        },
        [](Model& m, const Variables& x) {
            return Pair(remainder(x[0], m.intVar(6, 6), m.intVar(1, 1)),
                        remainder(x[0], m.intVar(4, 4), m.intVar(2, 2)));
        },
        // These creep only once a search has fixed some variables, or through the search itself.
        [](Model&, const Variables& x) {
            return Pair(x[0] + x[1] - x[2] <= 100, x[0] + x[1] - x[2] >= 101);
        },
        [](Model&, const Variables& x) {
            return Pair(x[0] == 2 * x[1] - 2 * x[2], x[0] == 2 * x[3] - 2 * x[4] + 1);
        }};
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        CAPTURE(i);
        Model m = checkingModel();
        const Variables x = intVars(m, 5, 0, 1'000'000'000'000);
        m.post(x[0] >= 3);
        const auto [first, second] = shapes[i](m, x);
        const Ids cycle{m.post(first), m.post(second)};
        CHECK(m.propagate() == (i >= 6));
        CHECK(solve(m, {.conflictLimit = 10'000}).status() == Status::Infeasible);
        const Explanation answer = whyInfeasible(m, {.effort = Effort::Minimal, .steps = true});
        CHECK((answer.isMinimal() && answer.constraints() == cycle));
        CHECK(answer.steps().size() <= 3);
        m.retract(cycle[1]);
        CHECK(solve(m, {.conflictLimit = 10'000}).hasSolution());
    }
}

TEST_CASE("a cycle that converges slowly reaches the same fixpoint") {
    forEachSeed(200, [](Random& random) {
        const Value a = random.between(50, 400), b = a - random.between(1, 2);
        const Value gap = random.between(1, 9), push = random.between(0, 30),
                    top = random.between(1'000, 9'000);
        Value least = 0;
        while (least <= top && a * least < b * (least + gap) + push)
            ++least;
        Model m = checkingModel();
        const IntVar x = m.intVar(0, top), y = m.intVar(0, top + gap), z = m.intVar(0, 30);
        m.post(a * x >= b * y + z);
        const ConstraintId pushed = m.post(z >= push);
        const ConstraintId loop = m.post(y >= x + gap);
        REQUIRE(m.propagate() == (least <= top));
        CHECK((least > top || x.min() == least));
        m.retract(pushed);
        CHECK(m.propagate() == ((a - b) * top >= b * gap));
        CHECK((!m.propagate() || x.min() == (b * gap + a - b - 1) / (a - b)));
        m.retract(loop);
        CHECK(propagatesTo(m, x, 0, top));
    });
}

/// `x[target] >= gap +` the least of `x[sources]`.
struct Delay {
    std::size_t target;
    Indices sources;
    Value gap;
};

/// By plain iteration. Nothing if a value exceeds `top`.
std::optional<Values> leastSolution(const std::map<ConstraintId, Delay>& delays, Values least,
                                    Value top) {
    for (bool hasMoved = true; std::exchange(hasMoved, false);) {
        for (const auto& [id, delay] : delays) {
            Value reach = top;
            for (const std::size_t source : delay.sources)
                reach = std::min(reach, least[source]);
            if ((reach += delay.gap) > top)
                return std::nullopt;
            hasMoved |= reach > least[delay.target];
            least[delay.target] = std::max(least[delay.target], reach);
        }
    }
    return least;
}

TEST_CASE("a cycle through minima and elements stops exactly where another source takes over") {
    forEachSeed(200, [](Random& random) {
        constexpr Value top = 4'000;
        Model m;
        Variables x;
        Values declared;
        for (int i = 0; i < 6; ++i)
            x.push_back(m.intVar(declared.emplace_back(i < 3 ? 0 : random.between(0, top)), top));
        std::map<ConstraintId, Delay> delays;
        for (int i = 0; i < 5; ++i) {
            Delay delay{random.below(3), {random.below(3)}, random.between(0, 3)};
            for (std::uint64_t more = random.below(3); more > 0; --more)
                delay.sources.push_back(random.below(x.size()));
            Variables sources;
            for (const std::size_t source : delay.sources)
                sources.push_back(x[source]);
            const IntVar one = m.intVar(0, top), index = m.intVar(0, std::ssize(sources) - 1);
            const IntVar wait = m.intVar(delay.gap, delay.gap + random.between(0, 1));
            const Constraint choice =
                random.oneIn(2) ? minimum(sources, one) : element(sources, index, one);
            delays.emplace(m.post(choice && x[delay.target] >= one + wait), delay);
        }
        for (; !delays.empty(); delays.erase(delays.begin())) {
            const std::optional<Values> least = leastSolution(delays, declared, top);
            REQUIRE(m.propagate() == least.has_value());
            for (std::size_t i = 0; i < (least ? 3 : 1); ++i) {
                REQUIRE((!least || x[i].min() == (*least)[i]));
                std::map<ConstraintId, Delay> named;
                const Ids ids = (least ? blamed(m, x[i] >= (*least)[i]) : conflict(m)).value();
                for (const ConstraintId& id : ids)
                    named.emplace(id, delays.at(id));
                const std::optional<Values> implied = leastSolution(named, declared, top);
                REQUIRE((!implied || (least && (*implied)[i] == (*least)[i])));
            }
            m.retract(delays.begin()->first);
        }
    });
}

TEST_CASE("such a cycle does not crawl through a wide domain") {
    for (const bool isElement : {false, true}) {
        constexpr Value far = 1'000'000'000'000;
        Model m;
        const IntVar x = m.intVar(0, 2 * far), other = m.intVar(far, 2 * far);
        const IntVar one = m.intVar(0, 2 * far);
        m.post(isElement ? element({x, other}, m.intVar(0, 1), one) : minimum({x, other}, one));
        m.post(x > one);
        CHECK(propagatesTo(m, x, far + 1, 2 * far));
    }
}

TEST_CASE("creeping that no sum ends keeps sound reasons while its log is condensed") {
    for (const bool underDecision : {false, true}) {
        Model m;
        const IntVar x = m.intVar(0, 400'000), y = m.intVar(0, 400'000), one = m.intVar(1, 1);
        const IntVar bystander = m.intVar(0, 9);
        const BoolVar off = m.boolVar();
        const ConstraintId aside = m.post(bystander >= 4);
        const Ids cycle{m.post(product(x, one, y)), m.post(off || x > y)};
        if (underDecision) {
            CHECK(solve(m, {.hint = {{off, 0}}}).value(off) == 1);
            CHECK(blamed(m, off) == cycle);
        } else {
            const ConstraintId on = m.post(!off);
            CHECK(!m.propagate());
            CHECK(conflict(m) == Ids{cycle[0], cycle[1], on});
            CHECK(blamed(m, bystander >= 4) == Ids{aside});
        }
        m.retract(cycle[0]);
        CHECK(solve(m, {.assuming = {!off, y == 0, x == 1}}).hasSolution());
    }
}

TEST_CASE("supports stay exact after many constraints have taken part in learning") {
    Model m;
    const BoolVar wall = m.boolVar();
    const auto failOnce = [&] {
        const Variables x = intVars(m, 4, 1, 3);
        Ids ids = postPairwiseDifferent(m, x);
        CHECK(solve(m, {.branching = firstUnfixed(x), .reuseSolution = false, .relaxationShare = 0})
                  .status() == Status::Infeasible);
        return ids;
    };
    // One chain, all of whose links a nogood rests on, takes the first bits.
    const Variables chain = intVars(m, 20'000, 0, 1);
    m.post(implies(wall, chain.front() == 1) && implies(wall, chain.back() == 0));
    Ids links;
    for (std::size_t i = 1; i < chain.size(); ++i)
        links.push_back(m.post(chain[i - 1] <= chain[i]));
    CHECK(solve(m, {.hint = {{wall, 1}}}).value(wall) == 0);
    for (int round = 0; round < 3; ++round) {
        const Ids six = failOnce();
        CHECK(conflict(m) == six);
        m.retract(links[std::size_t{5'000} * round]);
        CHECK(conflict(m) == six);
        CHECK(solve(m, {.assuming = {wall}}).status() == Status::Infeasible);
        m.retract(six.front());
        CHECK(solve(m, {.assuming = {wall}}).hasSolution());
        m.reinstate(links[std::size_t{5'000} * round]);
        CHECK(solve(m, {.assuming = {wall}}).status() == Status::Infeasible);
    }
}

} // namespace
} // namespace frond::test
