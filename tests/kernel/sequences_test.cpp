// Seeded random sequences of calls, against brute force.

#include "support/checked_model.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>

#include <utility>

using namespace frond;
using namespace frond::test;

namespace {

/// Makes random calls on a model. New rules come from `pool`, or are drawn afresh if it is empty.
class Driver {
public:
    Driver(Random& random, const Domains& domains, std::vector<Rule> pool = {})
        : random_(&random), checked_({domains, {}}), pool_(std::move(pool)) {}

    CheckedModel& checked() { return checked_; }

    /// Adds or removes a constraint, so that about `load` stay posted.
    void change(std::size_t load) {
        if (checked_.posted().size() <= random_->below(2 * load))
            add();
        else
            remove();
        checked_.checkState();
    }

    /// Sometimes does nothing, so that changes pile up without a propagation.
    void ask() {
        if (random_->oneIn(2))
            checked_.checkPropagation();
        if (random_->oneIn(4))
            checked_.checkExplanations();
    }

    void search(Strategy strategy) {
        SolveOptions options{.strategy = strategy, .seed = random_->below(100)};
        if (random_->oneIn(5))
            options.conflictLimit = 1 + random_->below(5);
        if (random_->oneIn(3))
            options.restarts = {Restarts::Kind::Luby, 1};
        if (random_->oneIn(3))
            changeObjective();
        if (strategy != Strategy::PathRepair && random_->oneIn(3))
            checked_.checkEnumeration(options);
        else
            checked_.checkSolve(options);
    }

private:
    Rule draw() {
        if (pool_.empty())
            return randomRule(*random_, checked_.declared());
        return random_->oneIn(6) ? randomRestriction(*random_, checked_.declared())
                                 : random_->pick(pool_);
    }

    void add() {
        const Indices retracted = checked_.reinstatable();
        const Indices posted = checked_.posted();
        if (!retracted.empty() && !random_->oneIn(3))
            checked_.reinstate(random_->pick(retracted));
        else if (!posted.empty() && random_->oneIn(6))
            checked_.postIndirect(draw(), {random_->pick(posted), random_->pick(posted)});
        else if (checked_.inForce().size() == posted.size() && random_->oneIn(15))
            postPermanent(draw());
        else
            checked_.post(draw());
    }

    /// Only if it has a solution: otherwise the rest of the sequence would test little.
    void postPermanent(const Rule& rule) {
        Oracle oracle(checked_.declared());
        if (oracle.solutions({oracle.add(rule)}).size() > 10)
            checked_.postPermanent(rule);
    }

    void remove() {
        const Indices retracted = checked_.reinstatable();
        if (!random_->oneIn(5))
            checked_.retract(random_->pick(checked_.posted()));
        else if (!retracted.empty() && random_->oneIn(2))
            checked_.erase(random_->pick(retracted));
        else
            checked_.erase(random_->pick(checked_.posted()));
    }

    void changeObjective() {
        Values coefficients = random_->values(checked_.variables().size(), -2, 3);
        if (random_->oneIn(2)) {
            coefficients.assign(coefficients.size(), 0);
            coefficients[random_->below(coefficients.size())] = 1;
        }
        const Value constant = random_->oneIn(2) ? 0 : random_->between(-5, 5);
        if (random_->oneIn(4))
            checked_.clearObjective();
        else
            checked_.optimize(coefficients, constant, random_->oneIn(2));
    }

    Random* random_;
    CheckedModel checked_;
    std::vector<Rule> pool_;
};

void runWithSearches(Random& random, const std::vector<Strategy>& strategies) {
    const bool isPuzzle = random.oneIn(2);
    const Problem problem = isPuzzle ? randomPuzzle(random, 5) : randomProblem(random, 4, 0);
    Driver driver(random, problem.domains, problem.rules);
    for (int step = 0; step < 60; ++step) {
        driver.change(isPuzzle ? 20 : 3);
        driver.ask();
        if (random.oneIn(3))
            driver.search(random.pick(strategies));
        if (step == 30 && !isPuzzle)
            driver.checked().declare(randomDomain(random, -1, 2, 3));
    }
}

} // namespace

TEST_CASE("random changes give the domains of a new model") {
    forEachSeed(250, [](Random& random) {
        Driver driver(random, randomDomains(random, 3, -4, 5, 7));
        for (int step = 0; step < 60; ++step) {
            driver.change(3);
            driver.ask();
            if (step == 30)
                driver.checked().declare(randomDomain(random));
        }
    });
}

TEST_CASE("random changes and searches agree with brute force, for each strategy") {
    for (const Strategy strategy : allStrategies)
        forEachSeed(30, [&](Random& random) { runWithSearches(random, {strategy}); });
}

TEST_CASE("the strategies can take turns on one model") {
    forEachSeed(100, [](Random& random) { runWithSearches(random, allStrategies); });
}

TEST_CASE("holes of several values in wide domains") {
    // One far value makes a domain wide, and the kernel then removes a range in one event.
    Values wide = range(0, 6);
    SUBCASE("so wide that the holes stay a list") {
        wide.push_back(5000);
    }
    SUBCASE("where three holes are enough for a bitset") {
        wide.push_back(1100);
    }
    forEachSeed(40, [&](Random& random) {
        const Domains domains(3, wide);
        const auto gap = [&] {
            const Value first = random.between(1, 4);
            const Interval missing{first, first + random.between(1, 2)};
            return negation(withinRule(random.below(domains.size()), {missing}));
        };
        std::vector<Rule> pool;
        while (pool.size() < 30) {
            const Rule rule = randomRule(random, domains);
            pool.insert(pool.end(),
                        {rule, disjunction({gap(), rule}), disjunction({gap(), gap()})});
            pool.push_back(gap());
        }
        Driver driver(random, domains, pool);
        for (int step = 0; step < 60; ++step) {
            driver.change(7);
            driver.ask();
            if (random.oneIn(4))
                driver.search(random.pick(allStrategies));
        }
    });
}

TEST_CASE("thousands of retractions on one model") {
    bool searches = false;
    SUBCASE("without searches") {}
    SUBCASE("with searches") {
        searches = true;
    }
    forEachSeed(1, [&](Random& random) {
        Driver driver(random, {range(-4, 5), range(0, 7), {-3, -1, 0, 1, 4, 5}});
        // Its events stay at the head of the log while the gaps behind them come and go.
        driver.checked().postPermanent(unaryRule(0, Comparison::NotEqual, 2));
        for (int step = 0; step < 6000; ++step) {
            driver.change(3);
            driver.ask();
            if (searches && random.oneIn(40))
                driver.search(random.pick(allStrategies));
        }
    });
}
