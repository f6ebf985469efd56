// Variables, the model, each constraint, and a user's propagator.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <set>
#include <sstream>
#include <type_traits>

namespace modelling {

using namespace frond;
using Intervals = std::vector<Interval>;
using Ids = std::vector<ConstraintId>;
using Values = std::vector<Value>;

static_assert(std::is_same_v<Value, std::int64_t> && maxValue == Value{1} << 60);
static_assert(std::is_base_of_v<std::runtime_error, Error>);
static_assert(std::is_nothrow_move_constructible_v<Model> && !std::is_copy_constructible_v<Model>);

template <class T>
std::string printed(const T& thing) {
    std::ostringstream out;
    out << thing;
    return out.str();
}

TEST_CASE("variables") {
    Model m;
    IntVar x;
    CHECK_THROWS_AS(std::ignore = x.min(), Error);
    x = m.intVar({1, 2, 3, 7}, "x");
    CHECK((x.min() == 1 && x.max() == 7 && x.size() == 4 && !x.contains(5) && !x.isFixed()));
    CHECK(x.domain() == Intervals{{.min = 1, .max = 3}, {7, 7}});
    CHECK(printed(x.domain()) == "1..3, 7");
    CHECK(x.name() == "x");
    CHECK(m.intVar(Values{4, 4}).value() == 4);
    CHECK(m.intVar(-maxValue, maxValue).size() == 2 * maxValue + 1);
    CHECK(m.intVarIn({{5, 6}, {0, 1}}, "pieces").size() == 4);
    CHECK_THROWS_AS(m.intVar(1, 0), Error);
    CHECK_THROWS_AS(m.intVar(0, maxValue + 1), Error);

    BoolVar flag;
    flag = m.boolVar("flag");
    CHECK(BoolVar(m.variables().back()).sameAs(flag));
    CHECK_THROWS_AS(std::ignore = BoolVar(x), Error);
}

TEST_CASE("sums and conditions") {
    Model m;
    const IntVar x = m.intVar(0, 9, "x");
    const IntVar y = m.intVar(0, 9, "y");
    LinearExpr total;
    total += 3 * x;
    total -= 2;
    total *= 2;
    const LinearExpr::Term term = total.terms().at(0);
    CHECK((term.coefficient == 6 && term.variable.sameAs(x) && total.constant() == -4));
    CHECK(printed(x - y) == "x - y");

    m.post(Condition{.variable = x, .relation = Relation::AtLeast, .value = 3});
    m.post(Condition{x, Relation::AtMost, 4});
    m.post(Condition{x, Relation::NotEqual, 3});
    m.post(sum({x, y}) == sum({3, -1}, {x, y}) + (-x) * 1 + 2);
    CHECK(m.propagate());
    CHECK(y.value() == 3);
    CHECK(printed(Condition{x, Relation::Equal, 4}) == "x == 4");
}

TEST_CASE("posting and retracting") {
    Model first;
    const IntVar x = first.intVar(0, 9, "x");
    const IntVar y = first.intVar(0, 9, "y");
    const ConstraintId gap = first.post(x >= y + 3, "gap");
    Model m = std::move(first);
    m.checkExplanations();
    m.checkExplanations(false);
    ConstraintId late;
    late = m.post(y >= 4, "late");
    const ConstraintId law = m.postPermanent(x <= 8, "law");
    const ConstraintId hunch = m.postIndirect(x != 7, {late}, "hunch");
    CHECK((gap < late && gap != late));
    CHECK(m.constraints() == Ids{gap, late, hunch});
    CHECK(m.label(law) == "law");
    CHECK(printed(m.constraint(late)) == "y >= 4");
    CHECK((m.propagate() && x.value() == 8));

    std::ostringstream trace;
    m.traceTo(trace);
    m.retract(late);
    CHECK((m.propagate() && x.min() == 3 && !m.isPosted(hunch)));
    m.traceTo(std::shared_ptr<spdlog::logger>());
    CHECK_FALSE(trace.str().empty());
    CHECK_THROWS_AS(m.retract(late), Error);
    CHECK_THROWS_AS(m.retract(law), Error);
    CHECK_THROWS_AS(Model().post(x >= 1), Error);

    m.reinstate(late);
    const ConstraintId small = m.post(x <= 5);
    CHECK_FALSE(m.propagate());
    m.erase(small);
    CHECK((m.propagate() && x.min() == 7));
    CHECK_THROWS_AS(m.reinstate(small), Error);

    m.maximize(x + y);
    const Objective objective = m.objective().value();
    CHECK((objective.maximize && objective.expression.terms().size() == 2));
    m.clearObjective();
    CHECK_FALSE(m.objective());
}

/// Three variables over 0..2.
struct Cube {
    /// The number of solutions, of 27.
    std::uint64_t solutionsOf(const Constraint& constraint) {
        const ConstraintId id = m.post(constraint);
        const std::uint64_t solutions = enumerate(m, {.distinctOn = all}).stats().solutions;
        m.erase(id);
        return solutions;
    }

    Model m;
    IntVar x = m.intVar(0, 2), y = m.intVar(0, 2), z = m.intVar(0, 2);
    std::vector<IntVar> all{x, y, z};
};

TEST_CASE_FIXTURE(Cube, "comparisons, logic and sets") {
    CHECK(solutionsOf(x == y) == 9);
    CHECK(solutionsOf(x != y) == 18);
    CHECK(solutionsOf(x < y && y <= z) == 4);
    CHECK(solutionsOf(x > 1 || y >= 2) == 15);
    CHECK(solutionsOf(!(x == 0)) == 18);
    CHECK(solutionsOf(allOf({x == 0, y == 0})) == 3);
    CHECK(solutionsOf(anyOf({x == 0, y == 0, z == 0})) == 19);
    CHECK(solutionsOf(implies(x == 0, y == 0)) == 21);
    CHECK(solutionsOf(iff(x == 0, y == 0)) == 15);
    CHECK(solutionsOf(equal(x, y)) == 9);
    CHECK(solutionsOf(equal(x, y, 2) && x == 2) == 3);
    CHECK(solutionsOf(member(x, {0, 2, 5})) == 18);
    CHECK(solutionsOf(within(x, {{1, 9}})) == 18);
    const BoolVar a = m.boolVar();
    const BoolVar b = m.boolVar();
    CHECK(solutionsOf(oddParity({a, b}) && a && x == b) == 9);
}

TEST_CASE_FIXTURE(Cube, "arithmetic and arrays") {
    CHECK(solutionsOf(product(x, y, z)) == 8);
    CHECK(solutionsOf(quotient(x, y, z)) == 6);
    CHECK(solutionsOf(remainder(x, y, z) && z == 1) == 1);
    CHECK(solutionsOf(power(x, y, z) && z == 1) == 5);
    CHECK(solutionsOf(absolute(x, y)) == 9);
    CHECK(solutionsOf(minimum({x, y}, z) && z == 0) == 5);
    CHECK(solutionsOf(maximum({x, y}, z) && z == 0) == 1);
    CHECK(solutionsOf(element(Values{2, 2, 7}, x, y)) == 6);
    CHECK(solutionsOf(element(Values{2, 2}, x, y, 2)) == 3);
    CHECK(solutionsOf(element(std::vector{y, z}, x, z)) == 12);
    CHECK(solutionsOf(element(std::vector{y, z}, x, z, 2)) == 3);
    CHECK(solutionsOf(count(all, 1, 2)) == 6);
    CHECK(solutionsOf(count({x, y}, 1, z) && z == 0) == 4);
    CHECK(solutionsOf(count({x}, y, z) && z == 1) == 3);
}

TEST_CASE_FIXTURE(Cube, "permutations, tables and automata") {
    CHECK(solutionsOf(allDifferent(all)) == 6);
    for (const Consistency level : {Consistency::Value, Consistency::Bounds, Consistency::Domain})
        CHECK(solutionsOf(allDifferent(all, level)) == 6);
    CHECK(solutionsOf(inverse(all, all)) == 4);
    CHECK(solutionsOf(inverse({x}, {y}, 1, 2) && x == 2) == 3);
    CHECK(solutionsOf(circuit(all)) == 2);
    CHECK(solutionsOf(circuit({x, y}, 1) && x == 2) == 3);
    CHECK(solutionsOf(table({x, y}, {{0, 1}, {2, 2}, {2, 9}})) == 6);
    CHECK(solutionsOf(forbiddenTable({x, y}, {{0, 1}})) == 24);
    const Automaton::Transition once{.from = 0, .symbol = 1, .to = 1};
    const Automaton oneOne{
        .start = 0, .transitions = {{0, 0, 0}, once, {1, 0, 1}}, .accepting = {1}};
    CHECK(solutionsOf(regular(all, oneOne)) == 3);
}

TEST_CASE_FIXTURE(Cube, "resources") {
    const IntVar zero = m.intVar(0, 0);
    const IntVar one = m.intVar(1, 1);
    const IntVar two = m.intVar(2, 2);
    const BoolVar comes = m.boolVar();
    CHECK(solutionsOf(noOverlap({x, y}, {2, 1})) == 12);
    CHECK(solutionsOf(cumulative(all, Values{1, 1, 1}, Values{1, 1, 1}, 2)) == 24);
    CHECK(solutionsOf(cumulative({x, y}, {one, one}, {one, one}, z)) == 15);
    const std::vector<Task> tasks{{.start = x, .duration = two}, {y, zero}};
    CHECK(solutionsOf(noOverlap(tasks)) == 27);
    CHECK(solutionsOf(noOverlap(tasks, ZeroLength::Anywhere)) == 27);
    CHECK(solutionsOf(noOverlap(tasks, ZeroLength::Outside)) == 21);
    const Task guest{.start = y, .duration = one, .present = comes};
    CHECK(solutionsOf(noOverlap({tasks[0], guest}) && comes) == 12);
}

/// `x == y`, by every kind of pruning and of reason. It notes the events that it hears.
class Twin : public Propagator {
public:
    Twin(const IntVar& x, const IntVar& y, std::set<std::string>& heard)
        : Propagator({x, y}), heard_(&heard) {}

    void propagate(Pruner& pruner) override {
        const IntVar& x = variables()[0];
        const IntVar& y = variables()[1];
        if (x.max() < y.min())
            return pruner.fail(becauseOf(theSup(x), theDom(y)));
        if (x.isFixed() && !pruner.instantiate(y, x.value(), theValue(x)))
            return;
        const Reason above{{x, Relation::AtLeast, x.min()}};
        if (!pruner.updateInf(y, x.min(), becauseOf(above, theInf(x))) ||
            !pruner.updateSup(y, x.max(), theSup(x)))
            return;
        for (Value value = x.min(); value < x.max(); ++value)
            if (!x.contains(value))
                pruner.removeValue(y, value, becauseOf(theHole(x, value), becauseOf()));
    }

    void awakeOnInf(Pruner& pruner, std::size_t) override { hear(pruner, "inf"); }
    void awakeOnSup(Pruner& pruner, std::size_t) override { hear(pruner, "sup"); }
    void awakeOnRemove(Pruner& pruner, std::size_t, Value) override { hear(pruner, "value"); }
    void awakeOnRestoreInf(Pruner& pruner, std::size_t) override { hear(pruner, "inf back"); }
    void awakeOnRestoreSup(Pruner& pruner, std::size_t) override { hear(pruner, "sup back"); }
    void awakeOnRestoreValue(Pruner& pruner, std::size_t index, Value value) override {
        heard_->insert("value back");
        Propagator::awakeOnRestoreValue(pruner, index, value);
    }
    [[nodiscard]] bool isViolatedBy(const Values& values) const override {
        return values[0] != values[1];
    }

private:
    void hear(Pruner& pruner, const char* event) {
        heard_->insert(event);
        pruner.propagateLater();
    }

    std::set<std::string>* heard_;
};

TEST_CASE("a user's propagator") {
    std::set<std::string> heard;
    Model m;
    m.checkExplanations(true);
    const IntVar x = m.intVar(0, 9);
    const IntVar y = m.intVar(0, 9);
    const Constraint twin =
        userConstraint("twin", [&] { return std::make_unique<Twin>(x, y, heard); });
    const ConstraintId link = m.post(twin);
    m.propagate();
    const ConstraintId few = m.post(member(x, {2, 4}));
    m.propagate();
    CHECK(y.domain() == Intervals{{2, 2}, {4, 4}});
    CHECK(why(m, y != 3).constraints() == Ids{link, few});
    m.retract(few);
    m.propagate();
    CHECK((y.size() == 10 && heard.size() == 6));
    CHECK(enumerate(m).stats().solutions == 10);
    m.post(x <= 3 && y >= 5);
    CHECK_FALSE(m.propagate());
    CHECK_THROWS_AS(m.post(!twin), Error);
}

} // namespace modelling
