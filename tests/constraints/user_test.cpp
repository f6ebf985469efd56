// User-written propagators.

#include "support/checked_model.hpp"
#include "support/harness.hpp"
#include "support/models.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <stdexcept>

using namespace frond;
using namespace frond::test;

namespace {

/// At least `needed` variables are 0. It follows the events to know which variables can still be
/// 0, and asks for a filtering only when none is to spare.
class AtLeastZeros : public Propagator {
public:
    AtLeastZeros(const Variables& variables, Value needed)
        : Propagator(variables), needed_(needed), possible_(variables.size()) {}

    void propagate(Pruner& pruner) override {
        Reason lost;
        for (std::size_t i = 0; i < possible_.size(); ++i) {
            possible_[i] = variables()[i].contains(0);
            if (!possible_[i])
                lost = becauseOf(lost, theHole(variables()[i], 0));
        }
        if (spare() < 0)
            pruner.fail(lost);
        for (std::size_t i = 0; spare() == 0 && i < possible_.size(); ++i)
            if (possible_[i])
                pruner.instantiate(variables()[i], 0, lost);
    }

    void awakeOnInf(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnSup(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnRemove(Pruner& pruner, std::size_t i, Value) override { follow(pruner, i); }
    void awakeOnRestoreInf(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnRestoreSup(Pruner& pruner, std::size_t i) override { follow(pruner, i); }
    void awakeOnRestoreValue(Pruner& pruner, std::size_t i, Value) override { follow(pruner, i); }

private:
    void follow(Pruner& pruner, std::size_t index) {
        possible_[index] = variables()[index].contains(0);
        if (spare() <= 0)
            pruner.propagateLater();
    }

    [[nodiscard]] Value spare() const {
        return std::count(possible_.begin(), possible_.end(), true) - needed_;
    }

    Value needed_;
    std::vector<bool> possible_;
};

/// What a `Spy` has been told about one variable.
struct Copy {
    std::set<Value> values;
    Interval bounds;
    int events = 0;
    int scans = 0;
};

/// Prunes nothing, and keeps a copy of its variable's domain by reading only what the events name.
class Spy : public Propagator {
public:
    Spy(const IntVar& x, Copy& copy) : Propagator({x}), x_(x), copy_(&copy) {}

    void propagate(Pruner&) override {
        ++copy_->scans;
        copy_->bounds = {x_.min(), x_.max()};
        copy_->values.clear();
        read(x_.min(), x_.max());
    }
    void awakeOnInf(Pruner&, std::size_t) override {
        std::erase_if(event().values, [&](Value value) { return value < x_.min(); });
        copy_->bounds.min = x_.min();
    }
    void awakeOnSup(Pruner&, std::size_t) override {
        std::erase_if(event().values, [&](Value value) { return value > x_.max(); });
        copy_->bounds.max = x_.max();
    }
    void awakeOnRemove(Pruner&, std::size_t, Value value) override { event().values.erase(value); }
    void awakeOnRestoreInf(Pruner&, std::size_t) override {
        read(x_.min(), event().bounds.min - 1);
        copy_->bounds.min = x_.min();
    }
    void awakeOnRestoreSup(Pruner&, std::size_t) override {
        read(event().bounds.max + 1, x_.max());
        copy_->bounds.max = x_.max();
    }
    void awakeOnRestoreValue(Pruner&, std::size_t, Value value) override {
        event().values.insert(value);
    }

private:
    Copy& event() {
        ++copy_->events;
        return *copy_;
    }

    void read(Value min, Value max) {
        for (Value value = min; value <= max; ++value)
            if (x_.contains(value))
                copy_->values.insert(value);
    }

    IntVar x_;
    Copy* copy_;
};

Constraint spyOn(const IntVar& x, Copy& copy) {
    return userConstraint("spy", [x, &copy] { return std::make_unique<Spy>(x, copy); });
}

void checkCopies(const Variables& variables, const std::vector<Copy>& copies) {
    Domains told;
    for (const Copy& copy : copies)
        told.emplace_back(copy.values.begin(), copy.values.end());
    REQUIRE(text(told) == text(domainsOf(variables)));
}

/// Runs a function as its filtering. Its definition is that the first two variables are in order.
class InOrder : public Propagator {
public:
    using Filtering = std::function<void(Pruner&)>;

    InOrder(const Variables& variables, Filtering filtering)
        : Propagator(variables), filtering_(std::move(filtering)) {}

    void propagate(Pruner& pruner) override { filtering_(pruner); }
    [[nodiscard]] bool isViolatedBy(const Values& x) const override { return x[0] > x[1]; }

private:
    Filtering filtering_;
};

Constraint inOrder(const IntVar& x, const IntVar& y, const InOrder::Filtering& filtering) {
    return userConstraint("inOrder", [=] {
        return std::make_unique<InOrder>(Variables{x, y}, filtering);
    });
}

Constraint inOrder(const IntVar& x, const IntVar& y) {
    return inOrder(x, y, [=](Pruner& pruner) {
        pruner.updateInf(y, x.min(), becauseOf(theInf(x)));
        pruner.updateSup(x, y.max(), becauseOf(theSup(y)));
    });
}

} // namespace

TEST_CASE("a propagator with only propagate, on bounds") {
    checkConstraint([](Random& random) {
        const Rule rule{"inOrder", [](const Variables& x) { return inOrder(x[0], x[1]); },
                        [](const Values& x) { return x[0] <= x[1]; }, false};
        return Specification{randomDomains(random, 2), rule, Strength::Bounds};
    });
}

TEST_CASE("a propagator with only propagate, on whole domains") {
    checkConstraint(
        [](Random& random) {
            const Domains domains = randomDomains(random, 2 + random.below(2), -2, 3, 4);
            const Rule rule = userRule(tableRule(randomRows(random, domains, 20)));
            return Specification{domains, rule, Strength::Domain};
        },
        12);
}

TEST_CASE("a propagator that keeps its own data") {
    checkConstraint(
        [](Random& random) {
            const Value needed = random.between(1, 3);
            const auto make = [=](const Variables& x) {
                return userConstraint("zeros",
                                      [=] { return std::make_unique<AtLeastZeros>(x, needed); });
            };
            const auto holds = [=](const Values& x) {
                return std::count(x.begin(), x.end(), 0) >= needed;
            };
            const Rule rule{"zeros >= " + std::to_string(needed), make, holds, false};
            return Specification{randomDomains(random, 4, -1, 2, 3), rule, Strength::Domain};
        },
        15);
}

TEST_CASE("the events tell every change, across retractions and searches") {
    forEachSeed(60, [](Random& random) {
        const Problem problem = randomPuzzle(random, 5);
        std::vector<Copy> copies(problem.domains.size());
        Model m = checkingModel();
        const Variables x = declareAll(m, problem.domains);
        for (std::size_t i = 0; i < x.size(); ++i)
            m.postPermanent(spyOn(x[i], copies[i]));
        Ids posted;
        for (const Rule& rule : problem.rules) {
            posted.push_back(m.post(rule.make(x)));
            posted.push_back(m.post(randomRestriction(random, problem.domains).make(x)));
            if (m.propagate())
                checkCopies(x, copies);
            random.shuffle(posted);
            m.erase(posted.back());
            posted.pop_back();

            // Forward checking leaves some propagators unrun until their variables are fixed.
            const Strategy strategy = random.pick(allStrategies);
            solve(m, {.strategy = strategy, .conflictLimit = 50, .branching = [&] {
                          if (strategy != Strategy::Dbt)
                              checkCopies(x, copies);
                          return std::optional<Constraint>();
                      }});
            if (m.propagate())
                checkCopies(x, copies);
        }
    });
}

TEST_CASE("a bound that moves is one event, and so is its return") {
    Copy copy;
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 1000);
    m.post(spyOn(x, copy));
    m.propagate();
    for (const Constraint& change : {x >= 500, x <= 500, x != 500}) {
        copy.events = 0;
        const ConstraintId id = m.post(change);
        m.propagate();
        CHECK(copy.events == 1);
        m.retract(id);
        m.propagate();
        CHECK(copy.events == 2);
        checkCopies({x}, {copy});
    }
    CHECK(copy.scans == 1);
}

TEST_CASE("each posting has a propagator of its own, which sleeps while it is retracted") {
    Model m = checkingModel();
    const Variables x = intVars(m, 2, 0, 9);
    int made = 0;
    int runs = 0;
    const Constraint counted = userConstraint("counted", [&] {
        ++made;
        return std::make_unique<InOrder>(x, [&](Pruner&) { ++runs; });
    });
    const Ids ids{m.post(counted), m.post(counted)};
    m.propagate();
    CHECK(made == 2);
    CHECK(runs == 2);
    m.retract(ids[0]);
    m.erase(ids[1]);
    m.post(x[0] >= 3);
    m.propagate();
    CHECK(runs == 2);
}

TEST_CASE("a user's constraint has no negation") {
    Model m;
    const Variables x = intVars(m, 2, 0, 9);
    const Constraint user = inOrder(x[0], x[1]);
    CHECK_THROWS_AS(m.post(!user), Error);
    CHECK_THROWS_AS(m.post(iff(m.boolVar(), user)), Error);
    CHECK_THROWS_AS(m.post(x[0] >= 5 && implies(user, x[0] == 0)), Error);
    CHECK(m.constraints().empty());
    CHECK(propagatesTo(m, x[0], 0, 9));
}

TEST_CASE("checkExplanations catches a reason that leaves out a fact") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    const IntVar y = m.intVar(0, 9);
    m.post(x >= 4);
    m.propagate();
    SUBCASE("of a bound") {
        m.post(inOrder(x, y, [=](Pruner& pruner) { pruner.updateInf(y, 4, becauseOf()); }));
    }
    SUBCASE("of a removal") {
        m.post(inOrder(x, y, [=](Pruner& pruner) { pruner.removeValue(y, 2, becauseOf()); }));
    }
    SUBCASE("of a failure") {
        m.post(inOrder(x, y, [=](Pruner& pruner) { pruner.fail(theInf(x)); }));
    }
    CHECK_THROWS_AS(m.propagate(), std::logic_error);
}

TEST_CASE("a propagator that misbehaves is stopped, and can be retracted") {
    Model m = checkingModel();
    const IntVar x = m.intVar(0, 9);
    const IntVar y = m.intVar(0, 9);
    const IntVar z = m.intVar(0, 9);
    InOrder::Filtering filtering;
    SUBCASE("its reason does not hold") {
        filtering = [&](Pruner& pruner) { pruner.updateInf(y, 7, {{x, Relation::AtLeast, 7}}); };
    }
    SUBCASE("it prunes another variable") {
        filtering = [&](Pruner& pruner) { pruner.updateInf(z, 7, {}); };
    }
    SUBCASE("it posts") {
        filtering = [&](Pruner&) { m.post(z >= 7); };
    }
    SUBCASE("it propagates") {
        filtering = [&](Pruner&) { m.propagate(); };
    }
    SUBCASE("it throws after a pruning") {
        filtering = [&](Pruner& pruner) {
            pruner.updateInf(y, x.min(), theInf(x));
            throw Error("out of order");
        };
    }
    m.post(x >= 2);
    const ConstraintId bad = m.post(inOrder(x, y, filtering));
    m.post(z > x);
    CHECK_THROWS_AS(m.propagate(), Error);
    CHECK_THROWS_AS(solve(m), Error);
    m.retract(bad);
    CHECK(propagatesTo(m, y, 0, 9));
    CHECK(propagatesTo(m, z, 3, 9));
}
