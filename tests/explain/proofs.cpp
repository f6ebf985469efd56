// Every step of a proof follows, and a proof reads as it should.

#include "proof_checker.hpp"
#include "support/checked_model.hpp"
#include "support/counting.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <regex>

namespace frond::test {
namespace {

WhyOptions withSteps() {
    return {.effort = Effort::Minimal, .steps = true};
}

std::ptrdiff_t countKind(const std::vector<Step>& steps, Step::Kind kind) {
    return std::count_if(steps.begin(), steps.end(),
                         [&](const Step& step) { return step.kind == kind; });
}

TEST_CASE("the checker of proofs finds each kind of fault") {
    using Kind = Step::Kind;
    const Domains domains(2, range(0, 2));
    const std::vector<Rule> rules{{"x0 < x1", {}, [](const Values& x) { return x[0] < x[1]; }}};
    const std::vector<Step> sound{{Kind::Supposition, "x0 == 2"},
                                  {Kind::Inference, "contradiction", {0}, {0}},
                                  {Kind::Conclusion, "x0 <= 1", {}, {1}, {0}}};
    const auto faultWith = [&](std::size_t index, const Step& step) {
        std::vector<Step> steps = sound;
        steps[index] = step;
        return faultOfProof(steps, domains, rules, "x0 != 2");
    };
    CHECK(faultWith(0, sound[0]).empty());
    CHECK(mentions(faultWith(1, {Kind::Inference, "contradiction", {}, {0}}), "does not follow"));
    CHECK(mentions(faultWith(2, {Kind::Conclusion, "x0 == 0", {}, {1}, {0}}), "not the negation"));
    CHECK(mentions(faultWith(2, {Kind::Inference, "x0 <= 1", {}, {1}}), "not closed"));
    CHECK(mentions(faultOfProof(sound, domains, rules, "x0 == 0"), "not the claim"));
}

TEST_CASE("every step of a random proof follows") {
    std::map<Step::Kind, std::ptrdiff_t> seen;
    forEachSeed(750, [&](Random& random) {
        const std::size_t family = random.below(5);
        const Problem problem = family == 0   ? randomPuzzle(random, 5)
                                : family == 1 ? randomSmallShop(random)
                                : family == 2 ? randomShortage(random)
                                : family == 3 ? randomBudget(random)
                                              : randomProblem(random, 4, 4);
        CheckedModel checked(problem);
        const Variables& x = checked.variables();
        const Value value = random.pick(problem.domains[0]);
        const std::vector<Constraint> claims{x[0] != value, x[0] <= value, x[0] + x[1] > x[2],
                                             x[1] != x[2]};
        for (std::size_t question = 0; question < 3; ++question) {
            const WhyOptions options{.effort = random.pick(std::vector{
                                         Effort::Recorded, Effort::Proved, Effort::Minimal}),
                                     .steps = true};
            const Constraint claim = random.pick(claims);
            const Explanation answer = question == 0 ? whyInfeasible(checked.model(), options)
                                                     : why(checked.model(), claim, options);
            if (!answer.holds())
                continue;
            std::vector<Rule> rules;
            for (const ConstraintId& id : answer.constraints())
                rules.push_back(problem.rules.at(checked.withPermanent({id}).at(0)));
            INFO(checked, '\n', answer);
            REQUIRE(faultOfProof(answer.steps(), problem.domains, rules,
                                 question == 0 ? "contradiction" : printed(claim)) == "");
            REQUIRE(repeatedSupposition(answer.steps(), problem.domains) == "");
            for (const Step& step : answer.steps())
                seen[step.kind] += options.effort != Effort::Recorded ? 1 : 0;
        }
        checked.checkSolve();
    });
    CHECK(seen[Step::Kind::Sum] > 0);
    CHECK(seen[Step::Kind::Conclusion] > 0);
    CHECK(seen[Step::Kind::Search] * 100 < seen[Step::Kind::Inference]);
}

/// Each day needs `demand` people, each of whom gives at most `cap` days.
std::vector<Variables> postRoster(Model& m, std::size_t people, std::size_t days, Value demand,
                                  Value cap) {
    std::vector<Variables> shift(people);
    for (Variables& row : shift)
        while (row.size() < days)
            row.push_back(m.enumVar({"Off", "Early", "Late"}));
    for (std::size_t day = 0; day < days; ++day) {
        std::vector<Constraint> working;
        working.reserve(shift.size());
        for (const Variables& row : shift)
            working.push_back(row[day] != 0);
        m.post(howMany(working) >= demand, "cover");
    }
    for (const Variables& row : shift) {
        std::vector<Constraint> working;
        for (const IntVar& each : row)
            working.push_back(each != 0);
        m.post(howMany(working) <= cap, "contract");
    }
    return shift;
}

TEST_CASE("a shortage is one sum with its totals") {
    Model m;
    postRoster(m, 10, 14, 6, 8);
    const Explanation answer = whyInfeasible(m, withSteps());
    CHECK(answer.isMinimal());
    CHECK(answer.constraints().size() == 24);
    REQUIRE(answer.steps().size() == 1);
    const Step sum = answer.steps().front();
    CHECK(sum.kind == Step::Kind::Sum);
    CHECK(sum.argument == "cover (14 of them) needs at least 84; contract (10 of them) allows at "
                          "most 80; so 4 are missing");
    REQUIRE(sum.totals.size() == 2);
    CHECK((sum.totals[0].relation == Relation::AtLeast && sum.totals[0].value == 84));
    CHECK(sum.totals[1].constraints.size() == 10);
    const std::string text = printed(answer);
    CHECK(std::count(text.begin(), text.end(), '\n') <= 10);
}

TEST_CASE("a budget that is too small is set against the cheapest choices") {
    forEachSeed(12, [](Random& random) {
        constexpr std::size_t size = 7;
        Model m;
        const Variables job = intVars(m, size, 0, size - 1);
        const Variables cost = intVars(m, size, 0, 999);
        std::vector<Values> prices;
        for (std::size_t worker = 0; worker < size; ++worker) {
            // All like the first jobs best, so it takes more than propagation.
            Values& own = prices.emplace_back(random.values(size, 0, 30));
            for (std::size_t each = 0; each < size; ++each)
                own[each] += 20 * static_cast<Value>(each);
            m.post(element(own, job[worker], cost[worker]), "price");
        }
        Value least = maxValue;
        Indices taken = firstIndices(size);
        do {
            Value total = 0;
            for (std::size_t worker = 0; worker < size; ++worker)
                total += prices[worker][taken[worker]];
            least = std::min(least, total);
        } while (std::next_permutation(taken.begin(), taken.end()));
        m.post(allDifferent(job), "once");
        const IntVar total = m.intVar(0, 9999);
        const bool isNamed = random.oneIn(2);
        m.post(total == sum(cost), "price");
        m.post((isNamed ? LinearExpr(total) : sum(cost)) <= least - 3, "budget");
        CHECK(whyInfeasible(m, withSteps()).steps().back().argument ==
              "price (" + std::to_string(size + isNamed) + " of them) and once need at least " +
                  std::to_string(least) + "; budget allows at most " + std::to_string(least - 3) +
                  "; so 3 are missing");
    });
}

TEST_CASE("a sum with no limit to exceed still shows its totals") {
    Model m;
    const Variables x = intVars(m, 2, 0, 1'000'000'000);
    const IntVar length = m.intVar(3, 5);
    const ConstraintId task = m.post(x[0] + length <= x[1], "task");
    const ConstraintId back = m.post(x[1] <= x[0], "back");
    CHECK(whyInfeasible(m, withSteps()).steps().back().argument ==
          "the declared domains need at least 3; task and back allow at most 0; so 3 are missing");
    m.retract(task);
    m.retract(back);
    m.post(2 * x[0] < 3 * x[1], "less");
    m.post(3 * x[1] < 2 * x[0], "more");
    CHECK(whyInfeasible(m, withSteps()).steps().back().argument ==
          "less needs at least 1; more needs at least 1; added up, the variables cancel and leave "
          "0; so 2 are missing");
}

TEST_CASE("steps that are drawn alike share a line") {
    Model m;
    const Variables x = intVars(m, 5, 0, 1);
    m.post(sum(x) <= 0, "closed");
    m.post(x[0] == 1 || x[1] == 1 || x[2] == 1 || x[3] == 1 || x[4] == 1, "open");
    const Explanation answer = whyInfeasible(m, withSteps());
    REQUIRE(answer.steps().size() == 6);
    CHECK(mentions(printed(answer),
                   "\n  1-5. _1 == 0, _2 == 0, _3 == 0, _4 == 0, _5 == 0  [by closed]\n"));
}

TEST_CASE("a repair says how far to move a limit") {
    Model m;
    postRoster(m, 10, 14, 6, 8);
    const Repairs ways = repairs(m, {.limit = 2, .movesLimits = true});
    REQUIRE(ways.moves.size() == 2);
    for (const LimitRepair& move : ways.moves)
        CHECK((move.limits.size() == 4 && move.isLeast && move.solution.hasSolution()));
    CHECK(mentions(printed(ways), "6 must be 5 for 4 of the 14"));
    CHECK(mentions(printed(ways), "8 must be 9 for 4 of the 10"));
    CHECK(m.constraints().size() == 24);

    Model shop;
    const Variables start = intVars(shop, 3, 0, 1000);
    shop.post(noOverlap(start, {60, 50, 64}), "saw");
    shop.post(start[0] + 60 <= 170 && start[1] + 50 <= 170 && start[2] + 64 <= 170, "deadline");
    const MovedLimit deadline = repairs(shop, {.movesLimits = true}).moves.at(0).limits.at(0);
    CHECK((deadline.from == 170 && deadline.to == 174 && deadline.citation.name == "deadline"));
    CHECK(mentions(whyInfeasible(shop, withSteps()).steps().back().argument,
                   "need 174 between 0 and 170"));
}

TEST_CASE("a moved limit is enough, and one less is not") {
    std::size_t moves = 0;
    forEachSeed(150, [&](Random& random) {
        Problem problem = randomProblem(random, 3, 2);
        const Values weights = random.values(3, -2, 2);
        const Value limit = random.between(-6, 2);
        const auto capAt = [=](Value most) -> Rule {
            return {"cap", [=](const Variables& x) { return most >= sum(weights, x); },
                    [=](const Values& x) {
                        return weights[0] * x[0] + weights[1] * x[1] + weights[2] * x[2] <= most;
                    }};
        };
        problem.rules.push_back(capAt(limit));
        CheckedModel checked(problem);
        for (const LimitRepair& move :
             repairs(checked.model(), {.limit = 9, .movesLimits = true}).moves) {
            if (move.limits.at(0).id != checked.id(2))
                continue;
            ++moves;
            Oracle oracle = checked.oracle();
            CHECK(oracle.isFeasible({0, 1, oracle.add(capAt(move.limits[0].to))}));
            CHECK(!oracle.isFeasible({0, 1, oracle.add(capAt(move.limits[0].to - 1))}));
        }
        checked.checkSolve();
    });
    CHECK(moves > 0);
}

TEST_CASE("too few values are counted, however the difference is written") {
    for (const bool isGlobal : {true, false}) {
        Model m;
        const Variables slot = intVars(m, 13, 1, 12);
        if (isGlobal)
            m.post(allDifferent(slot));
        else
            postPairwiseDifferent(m, slot);
        const Explanation answer = whyInfeasible(m, withSteps());
        CHECK(answer.isMinimal());
        REQUIRE(answer.steps().size() == 1);
        CHECK(answer.steps()[0].argument ==
              "these 13 variables (_1, _2, _3, ..., _13) must differ, but have only 12 values");
    }
}

TEST_CASE("a long proof is an outline in text, and whole in JSON") {
    Model m;
    // Grötzsch's graph needs four colours. It has no triangle, so no sum shows that.
    const Variables colour = intVars(m, 11, 1, 5);
    const IntVar colours = m.intVar(1, 5);
    for (std::size_t i = 0; i < 5; ++i) {
        for (const std::size_t other : {(i + 1) % 5, 5 + (i + 1) % 5, 5 + (i + 4) % 5})
            m.post(colour[i] != colour[other]);
        m.post(colour[5 + i] != colour[10]);
    }
    for (const IntVar& each : colour)
        m.post(each <= colours);
    m.minimize(colours);
    const Explanation answer = whyNotBetter(m, 4, {.effort = Effort::Proved, .steps = true});
    const std::vector<Step> steps = answer.steps();
    CHECK((steps.size() > 60 && steps.size() <= 5'000));
    CHECK(countKind(steps, Step::Kind::Search) == 0);
    CHECK(steps.back().kind == Step::Kind::Conclusion);
    const std::string text = printed(answer);
    CHECK(std::count(text.begin() + static_cast<std::ptrdiff_t>(text.find("Step by step")),
                     text.end(), '\n') <= 60);
    CHECK(mentions(toJson(answer), "\"discharges\":[0]"));
}

TEST_CASE("a proof that is too long says who did the work") {
    Model m;
    postGolombRuler(m, 8);
    const std::vector<Step> steps =
        whyNotBetter(m, 34, {.effort = Effort::Proved, .steps = true}).steps();
    CHECK(steps.size() <= 5'000);
    CHECK(std::any_of(steps.begin(), steps.end(), [](const Step& step) {
        return step.kind == Step::Kind::Search && mentions(step.argument, "most of the work");
    }));
    // It is said of some constraints only if their shares are more than half.
    const std::regex share(R"(\((\d+)%\))");
    for (const Step& step : steps) {
        int named = 0;
        for (std::sregex_iterator each(step.argument.begin(), step.argument.end(), share), end;
             each != end; ++each)
            named += std::stoi((*each)[1]);
        CHECK(step.argument.starts_with("most of the work") == (named > 50));
    }
}

} // namespace
} // namespace frond::test
