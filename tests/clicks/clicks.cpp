// A configurator's questions over seeded random sequences of changes, against brute force.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace frond;
using namespace frond::test;

namespace {

using Ids = std::vector<ConstraintId>;

Values listed(const std::vector<Interval>& intervals) {
    Values values;
    for (const auto [min, max] : intervals)
        for (Value value = min; value <= max; ++value)
            values.push_back(value);
    return values;
}

void changeAtRandom(CheckedModel& checked, Random& random) {
    const Indices posted = checked.posted();
    const Indices retracted = checked.reinstatable();
    const bool isFeasible = checked.oracle().isFeasible(checked.inForce());
    if (!posted.empty() && (!isFeasible || random.oneIn(4)))
        random.oneIn(2) ? checked.retract(random.pick(posted)) : checked.erase(random.pick(posted));
    else if (!retracted.empty() && random.oneIn(3))
        checked.reinstate(random.pick(retracted));
    else if (random.oneIn(30))
        checked.postPermanent(randomRule(random, checked.declared()));
    else if (random.oneIn(15) && checked.declared().size() < 5)
        checked.declare(randomDomain(random));
    else if (!posted.empty() && random.oneIn(8))
        checked.postIndirect(randomRule(random, checked.declared()), {random.pick(posted)});
    else
        checked.post(random.oneIn(2) ? randomRestriction(random, checked.declared())
                                     : randomRule(random, checked.declared()));
}

void checkViable(CheckedModel& checked, const Indices& asked, const ViableOptions& options = {}) {
    Variables variables;
    for (const std::size_t index : asked)
        variables.push_back(checked.variables()[index]);
    const std::vector<ViableValues> answers = viableValues(checked.model(), variables, options);
    const Domains truth = checked.oracle().supported(checked.inForce());
    INFO(checked);
    for (std::size_t i = 0; i < asked.size(); ++i) {
        const Values undecided = listed(answers[i].undecided);
        REQUIRE((undecided.empty() || options.timeLimit));
        Values decided = truth[asked[i]];
        std::erase_if(decided, [&](Value value) { return std::ranges::count(undecided, value); });
        REQUIRE_EQ(text(listed(answers[i].viable)), text(decided));
    }
}

/// Booleans under short clauses, which propagation leaves much to.
Problem randomFormula(Random& random) {
    Problem problem{Domains(9, {0, 1}), {}};
    for (int clause = 0; clause < 24; ++clause) {
        std::vector<Rule> literals;
        for (int i = random.oneIn(5) ? 1 : 0; i < 3; ++i)
            literals.push_back(unaryRule(random.below(9), Comparison::Equal, random.between(0, 1)));
        problem.rules.push_back(disjunction(literals));
    }
    return problem;
}

bool contains(const Ids& ids, const ConstraintId& id) {
    return std::ranges::count(ids, id) > 0;
}

Ids except(Ids ids, const Ids& dropped) {
    std::erase_if(ids, [&](const ConstraintId& id) { return contains(dropped, id); });
    return ids;
}

/// Some rules, so many more that say nothing that an excerpt may pay, and a person's picks.
struct Product {
    explicit Product(Random& random) : checked(randomProblem(random, 4, 4)) {
        if (random.oneIn(4))
            checked.postPermanent(randomRule(random, checked.declared()));
        for (int i = random.oneIn(3) ? 0 : 80; i > 0; --i)
            checked.post(unaryRule(0, Comparison::AtLeast, -99));
        for (int i = 0; i < 5; ++i)
            picks.push_back(
                checked.id(checked.post(randomRestriction(random, checked.declared()))));
        random.shuffle(picks);
    }

    [[nodiscard]] bool allows(const Ids& ids, const Rule& wish) const {
        return std::ranges::any_of(checked.oracle().solutions(checked.withPermanent(ids)),
                                   wish.holds);
    }

    CheckedModel checked;
    Ids picks;
};

} // namespace

TEST_CASE("viable values follow any sequence of changes") {
    forEachSeed(240, [](Random& random) {
        CheckedModel checked(random.oneIn(3)   ? randomFormula(random)
                             : random.oneIn(3) ? randomPuzzle(random, 5)
                                               : randomProblem(random, 4, 2));
        for (int step = 0; step < 14; ++step) {
            Indices asked = firstIndices(checked.declared().size());
            if (random.oneIn(3))
                asked = {random.pick(asked), random.pick(asked)};
            if (random.oneIn(6))
                checkViable(checked, asked, {.timeLimit = std::chrono::seconds(0)});
            else
                checkViable(checked, asked);
            if (random.oneIn(5))
                checked.checkExplanations();
            if (random.oneIn(8)) {
                checked.optimize(random.values(3, -2, 2), 0, false);
                checked.checkSolve();
            }
            if (random.oneIn(10))
                conflicts(checked.model());
            do
                changeAtRandom(checked, random);
            while (random.oneIn(3));
        }
    });
}

TEST_CASE("more viable values than there is room for witnesses") {
    Model model;
    const IntVar x = model.intVar(0, 5999);
    const IntVar y = model.intVar(0, 9999);
    model.post(y == x + 7);
    CHECK(viableValues(model, {x, y})[1].viable == std::vector<Interval>{{7, 6006}});
    model.post(y != 100);
    CHECK(viableValues(model, {x})[0].viable == std::vector<Interval>{{0, 92}, {94, 5999}});
}

TEST_CASE("a wide range that is not viable is refuted at once") {
    Model model;
    const IntVar x = model.intVar(0, 1'000'000'000);
    const BoolVar low = model.boolVar();
    model.post(implies(low, x <= 1));
    model.post(implies(!low, x >= 999'999'999));
    const std::vector<Interval> ends{{0, 1}, {999'999'999, 1'000'000'000}};
    CHECK(viableValues(model, {x})[0].viable == ends);
    CHECK(viableValues(model, {x})[0].viable == ends);
}

TEST_CASE("a minimal answer names no rule that the preferred picks could replace") {
    forEachSeed(300, [](Random& random) {
        Product product(random);
        Model& model = product.checked.model();
        const Ids before = model.constraints();
        const Ids preferred = random.oneIn(3) ? Ids() : product.picks;
        const Rule wish = randomRestriction(random, product.checked.declared());
        const Explanation answer = why(model, !wish.make(product.checked.variables()),
                                       {.effort = Effort::Minimal, .preferred = preferred});
        INFO(product.checked);
        REQUIRE(model.constraints() == before);
        REQUIRE_EQ(answer.holds(), !product.allows(before, wish));
        if (!answer.holds())
            return;
        const Ids named = answer.constraints();
        REQUIRE((answer.isMinimal() && !product.allows(named, wish)));
        for (const ConstraintId& id : named) {
            Ids rest = except(named, {id});
            if (!contains(preferred, id))
                rest.insert(rest.end(), preferred.begin(), preferred.end());
            REQUIRE(product.allows(rest, wish));
        }
    });
}

TEST_CASE("beside preferred picks, an answer names the fewest rules") {
    std::size_t improved = 0;
    forEachSeed(600, [&](Random& random) {
        // Implications among few features give many ways to one conclusion.
        constexpr std::size_t features = 6;
        constexpr std::size_t rules = 11;
        const auto is = [](std::size_t feature, Value value) {
            return unaryRule(feature, Comparison::Equal, value);
        };
        CheckedModel checked(Problem{Domains(features, {0, 1}), {}});
        for (std::size_t i = 0; i < rules; ++i) {
            std::vector<Rule> literals{is(random.below(features), 0),
                                       is(random.below(features), 1)};
            if (random.oneIn(3))
                literals.push_back(is(random.below(features), random.between(0, 1)));
            checked.post(disjunction(literals));
        }
        const Indices picks{checked.post(is(0, 1)), checked.post(is(1, random.between(0, 1)))};
        const Ids preferred{checked.id(picks[0]), checked.id(picks[1])};
        const Rule claim = is(features - 1, 1);
        const auto implies = [&](const Indices& some) {
            return std::ranges::all_of(checked.oracle().solutions(some), claim.holds);
        };
        const auto rulesNamed = [&](const Ids& favoured) {
            const Explanation answer = why(checked.model(), claim.make(checked.variables()),
                                           {.effort = Effort::Minimal, .preferred = favoured});
            REQUIRE((answer.isMinimal() && implies(checked.withPermanent(answer.constraints()))));
            return except(answer.constraints(), preferred).size();
        };
        if (!implies(checked.inForce()))
            return;
        INFO(checked);
        const std::size_t unaided = rulesNamed({});
        const std::size_t named = rulesNamed(preferred);
        improved += named < unaided ? 1 : 0;
        for (unsigned mask = 0; mask < 1U << rules; ++mask) {
            Indices fewer = picks;
            for (std::size_t i = 0; i < rules; ++i)
                if ((mask >> i & 1U) != 0)
                    fewer.push_back(i);
            if (fewer.size() - picks.size() + 1 == named)
                REQUIRE_FALSE(implies(fewer));
        }
        checked.checkSolve();
    });
    CHECK(improved > 0);
}

TEST_CASE("a short way that needs a search beats a long one that propagation found") {
    Model model;
    const Variables chain = intVars(model, 30, 0, 1);
    for (std::size_t i = 1; i < chain.size(); ++i)
        model.post(chain[i - 1] <= chain[i]);
    const IntVar either = model.intVar(0, 1);
    const Ids expected{model.post(chain.front() == 1),
                       model.post(chain.front() == 0 || either == 0 || chain.back() == 1),
                       model.post(chain.front() == 0 || either == 1 || chain.back() == 1)};
    CHECK(why(model, chain.back() == 1, {.effort = Effort::Minimal, .preferred = {expected[0]}})
              .constraints() == expected);
    CHECK(model.constraints().size() == 32);
}

TEST_CASE("recorded answers and retraction stay precise among 300,000 constraints") {
    Model model;
    const Variables chain = intVars(model, 300'000, 0, 1);
    Ids links;
    for (std::size_t i = 1; i < chain.size(); ++i)
        links.push_back(model.post(chain[i - 1] <= chain[i]));
    // A nogood rests on every link, so each has a place in the supports before the others do.
    const BoolVar wall = model.boolVar();
    model.post(implies(wall, chain.front() == 1) && implies(wall, chain.back() == 0));
    REQUIRE(solve(model, {.hint = {{wall, 1}}}).value(wall) == 0);
    const Variables x = intVars(model, 4, 1, 3);
    const Ids six = postPairwiseDifferent(model, x);
    REQUIRE(
        solve(model, {.branching = firstUnfixed(x), .reuseSolution = false, .relaxationShare = 0})
            .status() == Status::Infeasible);
    CHECK(whyInfeasible(model).constraints() == six);
    // The proof needs a search, so it is still on record only if no retraction put it to sleep.
    for (std::size_t i = 0; i < links.size(); i += 70)
        model.retract(links[i]);
    CHECK(whyInfeasible(model).constraints() == six);
    model.retract(six.back());
    CHECK(model.propagate());
}

TEST_CASE("repairs drop only preferred picks, the latest first") {
    forEachSeed(120, [](Random& random) {
        Product product(random);
        Model& model = product.checked.model();
        const Ids all = model.constraints();
        const Rule wish = randomRestriction(random, product.checked.declared());
        // Counting upwards, the lowest bit is the latest pick.
        std::vector<Ids> expected;
        for (unsigned mask = 0; mask < 32; ++mask) {
            Ids dropped;
            for (unsigned bit = 0; bit < 5; ++bit)
                if ((mask >> bit & 1U) != 0)
                    dropped.push_back(product.picks[4 - bit]);
            std::sort(dropped.begin(), dropped.end());
            const auto isWithin = [&](const Ids& other) { return except(other, dropped).empty(); };
            if (std::ranges::none_of(expected, isWithin) &&
                product.allows(except(all, dropped), wish))
                expected.push_back(dropped);
        }
        const Repairs answer = repairs(model, wish.make(product.checked.variables()),
                                       {.limit = 99, .preferred = product.picks});
        std::vector<Ids> found;
        for (const Repair& repair : answer.found)
            found.push_back(repair.constraints);
        INFO(product.checked);
        REQUIRE((answer.isExhaustive && found == expected));
        REQUIRE(model.constraints() == all);
    });
}

TEST_CASE("a constraint that was posted under a pick leaves with it in a repair, and comes back") {
    Model model;
    const IntVar x = model.intVar(0, 9);
    const ConstraintId pick = model.post(x >= 1);
    const ConstraintId follower = model.postIndirect(x >= 5, {pick});
    const Repairs answer = repairs(model, x == 2, {.preferred = {pick}});
    REQUIRE_EQ(answer.found.size(), 1);
    CHECK(answer.found[0].constraints == Ids{pick});
    CHECK(why(model, x != 0, {.effort = Effort::Minimal, .preferred = {follower}}).constraints() ==
          Ids{follower});
    CHECK(model.constraints() == Ids{pick, follower});
}
