// Models too large for brute force, with answers that are known by construction. They have more
// constraints than a nogood's support has bits.

#include "support/checked_model.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

using namespace frond;
using namespace frond::test;

namespace {

/// A model of rules that can be switched on and off, checked against new models.
class Switchboard {
public:
    explicit Switchboard(Problem problem)
        : problem_(std::move(problem)), variables_(declareAll(model_, problem_.domains)) {
        for (const Rule& rule : problem_.rules) {
            ids_.push_back(model_.post(rule.make(variables_)));
            rules_[ids_.back()] = &rule;
        }
    }

    Model& model() { return model_; }
    [[nodiscard]] const Variables& variables() const { return variables_; }

    void set(std::size_t rule, bool on) {
        if (on && !model_.isPosted(ids_[rule]))
            model_.reinstate(ids_[rule]);
        if (!on && model_.isPosted(ids_[rule]))
            model_.retract(ids_[rule]);
    }

    /// Checks a solution by the definitions, and solves a conflict again, alone.
    Result solveAndCheck(const SolveOptions& options = {}) {
        Result result = solve(model_, options);
        if (result.hasSolution()) {
            const Values solution = valuesOf(result, variables_);
            const Ids posted = model_.constraints();
            REQUIRE(std::all_of(posted.begin(), posted.end(), [&](const ConstraintId& id) {
                return rules_.at(id)->holds(solution);
            }));
        } else {
            REQUIRE(result.status() == Status::Infeasible);
            Model fresh;
            declareAndPost(fresh, whyInfeasible(model_).constraints());
            REQUIRE(solve(fresh).status() == Status::Infeasible);
        }
        return result;
    }

    /// Copies some of the posted constraints to another model.
    Variables declareAndPost(Model& fresh, const Ids& ids) const {
        Variables variables = declareAll(fresh, problem_.domains);
        REQUIRE(std::all_of(ids.begin(), ids.end(),
                            [&](const ConstraintId& id) { return model_.isPosted(id); }));
        for (const ConstraintId& id : ids)
            fresh.postPermanent(rules_.at(id)->make(variables));
        return variables;
    }

private:
    Problem problem_;
    Model model_ = checkingModel();
    Variables variables_;
    Ids ids_;
    std::map<ConstraintId, const Rule*> rules_;
};

Rule notBoth(std::size_t x, Value a, std::size_t y, Value b) {
    return disjunction(
        {unaryRule(x, Comparison::NotEqual, a), unaryRule(y, Comparison::NotEqual, b)});
}

/// Forbids random pairs of values, far too many to leave a solution by chance, but spares
/// `planted`. The last rules are the exception: each of them rules out one planted solution,
/// given that these differ in their first value.
Problem plantedProblem(Random& random, const Domains& domains, const std::vector<Values>& planted,
                       std::size_t size) {
    Problem problem{domains, {}};
    while (problem.rules.size() < size) {
        const std::size_t x = random.below(domains.size());
        const std::size_t y = (x + 1 + random.below(domains.size() - 1)) % domains.size();
        const Values pair = randomTuple(random, {domains[x], domains[y]});
        const Rule rule = notBoth(x, pair[0], y, pair[1]);
        if (std::all_of(planted.begin(), planted.end(), rule.holds))
            problem.rules.push_back(rule);
    }
    for (std::size_t i = 0; i < planted.size(); ++i)
        problem.rules.push_back(notBoth(0, planted[i][0], i + 1, planted[i][i + 1]));
    return problem;
}

/// Each machine and each job of a square open shop, and the end of each task before the last
/// variable. Then come `extras` release dates and precedences.
Problem openShop(Random& random, std::size_t size, std::size_t extras) {
    const std::size_t tasks = size * size;
    const Values durations = random.values(tasks, 1, 30);
    Problem problem{Domains(tasks + 1, range(0, 400)), {}};
    for (std::size_t line = 0; line < 2 * size; ++line) {
        Indices scope;
        Values lengths;
        for (std::size_t i = 0; i < size; ++i) {
            scope.push_back(line < size ? line * size + i : i * size + line - size);
            lengths.push_back(durations[scope.back()]);
        }
        problem.rules.push_back(on(noOverlapRule(lengths), scope));
    }
    const auto precedes = [&](std::size_t a, std::size_t b) {
        return on(linearRule({-1, 1}, Comparison::AtLeast, durations[a]), {a, b});
    };
    for (std::size_t task = 0; task < tasks; ++task)
        problem.rules.push_back(precedes(task, tasks));
    for (std::size_t i = 0; i < extras; ++i) {
        const std::size_t task = 1 + random.below(tasks - 1);
        problem.rules.push_back(i % 2 == 0
                                    ? precedes(random.below(task), task)
                                    : unaryRule(task, Comparison::AtLeast, random.between(1, 60)));
    }
    return problem;
}

} // namespace

TEST_CASE("planted solutions come back when what ruled them out is retracted") {
    forEachSeed(1, [](Random& random) {
        constexpr std::size_t size = 5600;
        const Domains domains(20, range(0, 9));
        std::vector<Values> planted(6);
        for (std::size_t i = 0; i < planted.size(); ++i) {
            planted[i] = randomTuple(random, domains);
            planted[i][0] = domains[0][i];
        }
        Switchboard board(plantedProblem(random, domains, planted, size));
        // A solution may turn up by luck; listing them all makes sure that much is learned.
        std::uint64_t conflicts = enumerate(board.model()).stats().conflicts;
        conflicts += board.solveAndCheck().stats().conflicts;
        for (std::size_t i = 0; i < planted.size(); ++i) {
            board.set(size + i, false);
            board.set(random.below(size), false);
            REQUIRE(board.model().propagate());
            for (std::size_t x = 0; x < domains.size(); ++x)
                REQUIRE(board.variables()[x].contains(planted[i][x]));
            const Result found = board.solveAndCheck();
            REQUIRE(found.hasSolution());
            board.set(size + i, true);
            conflicts += found.stats().conflicts + board.solveAndCheck().stats().conflicts;
        }
        CHECK(conflicts > 1000);
    });
}

TEST_CASE("each constraint of the pigeonholes is needed, among thousands that are not") {
    for (const Strategy strategy : completeStrategies) {
        CAPTURE(text(strategy));
        Model m = checkingModel();
        const Variables pigeons = intVars(m, 7, 1, 7);
        const IntVar idle = m.intVar(0, 9);
        Ids needed;
        for (const IntVar& pigeon : pigeons) {
            needed.push_back(m.post(pigeon <= 6));
            for (Value i = 0; i < 700; ++i)
                m.post(pigeon + idle >= -i);
        }
        for (const ConstraintId& id : postPairwiseDifferent(m, pigeons))
            needed.push_back(id);

        for (std::size_t i = 0; i < needed.size(); i += 3) {
            REQUIRE(solve(m, {.strategy = strategy}).status() == Status::Infeasible);
            const Ids named = whyInfeasible(m).constraints();
            REQUIRE(std::includes(named.begin(), named.end(), needed.begin(), needed.end()));
            m.retract(needed[i]);
            REQUIRE(solve(m, {.strategy = strategy}).hasSolution());
            m.reinstate(needed[i]);
        }
    }
}

TEST_CASE("a changing open shop has the optima of new models") {
    forEachSeed(6, [](Random& random) {
        constexpr std::size_t size = 4;
        constexpr std::size_t extras = 12;
        Switchboard board(openShop(random, size, extras));
        const IntVar makespan = board.variables().back();
        board.model().minimize(makespan);
        for (int step = 0; step < 15; ++step) {
            for (int change = 0; change < 3; ++change) {
                const std::size_t extra = 2 * size + size * size + random.below(extras);
                board.set(extra, random.oneIn(3));
            }
            const std::size_t line = random.below(2 * size);
            board.set(line, !random.oneIn(4));
            const Result result = board.solveAndCheck({.seed = random.next()});
            REQUIRE(result.status() == Status::Optimal);

            Model fresh;
            fresh.minimize(board.declareAndPost(fresh, board.model().constraints()).back());
            REQUIRE(solve(fresh).objective() == result.objective());
            board.set(line, true);
        }
    });
}

TEST_CASE("a long chain keeps its reasons while the log is rewritten around it") {
    constexpr Value length = 300;
    Model m = checkingModel();
    const Variables x = intVars(m, length, 0, 1'000'000);
    Ids links;
    for (std::size_t i = 1; i < x.size(); ++i)
        links.push_back(m.post(i % 2 == 0 ? x[i - 1] < x[i] : 2 * x[i - 1] < x[i] + x[i - 1]));
    forEachSeed(1, [&](Random& random) {
        for (int round = 0; round < 500; ++round) {
            const Value cut = random.between(1, length - 1);
            const ConstraintId link = links[static_cast<std::size_t>(cut - 1)];
            m.retract(link);
            REQUIRE(propagatesTo(m, x.back(), length - 1 - cut, 1'000'000));
            if (round % 50 == 0)
                REQUIRE(blamed(m, x.back() >= length - 1 - cut) ==
                        Ids(links.begin() + cut, links.end()));
            m.reinstate(link);
            REQUIRE(propagatesTo(m, x.front(), 0, 1'000'000 - (length - 1)));
        }
    });
}
