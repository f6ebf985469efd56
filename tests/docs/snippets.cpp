// The C++ that the manual shows and that no example holds, each piece with what it needs to run.
// test_pages.py keeps the pages and this file alike.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <cstdio>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>

using namespace frond;
using namespace std::chrono_literals;

namespace {

using Ids = std::vector<ConstraintId>;

/// A model, and what goes to `std::cout`.
class Page {
public:
    Page() = default;
    Page(const Page&) = delete;
    Page& operator=(const Page&) = delete;
    ~Page() { std::cout.rdbuf(usual_); }

    Model m;
    std::ostringstream printed;

private:
    std::streambuf* usual_ = std::cout.rdbuf(printed.rdbuf());
};

enum Shift : Value { Off, On };
enum Nurse { Ada, Ben, Eva };
enum Weekday { Wed, Sat };

/// Two of the three nurses work on each day.
struct Ward : Page {
    Ward() {
        for (const std::string nurse : {"Ada", "Ben", "Eva"})
            shift.push_back({m.boolVar(nurse + " on Wed"), m.boolVar(nurse + " on Sat")});
        for (const Weekday day : {Wed, Sat})
            m.post(shift[Ada][day] + shift[Ben][day] + shift[Eva][day] == 2, "cover");
    }

    std::vector<std::vector<IntVar>> shift;
};

/// Three tasks on one machine, which take 9 in all.
struct Machine : Page {
    Machine() {
        m.post(noOverlap(starts, {2, 3, 4}));
        m.post(starts[0] + 2 <= makespan && starts[1] + 3 <= makespan && starts[2] + 4 <= makespan);
        m.minimize(makespan);
    }

    std::vector<IntVar> starts{m.intVar(0, 20), m.intVar(0, 20), m.intVar(0, 20)};
    IntVar makespan = m.intVar(0, 30);
};

} // namespace

TEST_CASE_FIXTURE(Page, "constraints: reification") {
    const IntVar end = m.intVar(50, 60);
    const IntVar item = m.intVar(-1, 5);
    const IntVar cost = m.intVar(7, 7);
    const std::vector<IntVar> crews{m.intVar(1, 1), m.intVar(1, 2)};
    const std::vector<Value> prices{3, 7};

    BoolVar isLate = m.boolVar("isLate");
    m.post(iff(isLate, end > 40));                // full reification
    m.post(implies(isLate, allDifferent(crews))); // half reification
    m.post(element(prices, item, cost) || item == -1);

    const std::vector<ViableValues> left = viableValues(m, {crews[1], item});
    CHECK(left[0].viable == std::vector<Interval>{{2, 2}});
    CHECK(left[1].viable == std::vector<Interval>{{-1, -1}, {1, 1}});
}

TEST_CASE_FIXTURE(Ward, "changing: solving again") {
    m.maximize(2 * shift[Eva][Wed] + shift[Ada][Wed] + shift[Ada][Sat] + shift[Ben][Sat]);

    Result planned = solve(m);
    m.post(shift[Eva][Wed] == Off, "Eva is ill");
    Result repaired = solve(m);
    for (const IntVar& variable : repaired.changed())
        std::cout << variable.name() << " is now " << repaired.value(variable) << '\n';

    CHECK(planned.objective() == 5);
    CHECK(printed.str() == "Ben on Wed is now 1\nEva on Wed is now 0\n");
}

TEST_CASE_FIXTURE(Machine, "changing: the closest solution") {
    const IntVar surgery = starts[0];
    const ConstraintId order = m.post(surgery < starts[1] && starts[1] < starts[2]);
    const Result planned = solve(m);
    m.retract(order);
    m.post(surgery > starts[1]);

    Result closest = solveClosest(m, planned, {.timeLimit = 10s}, {{makespan, 0}, {surgery, 5}});

    CHECK(closest.value(surgery) == 9); // Nothing can start before it where it was.
    CHECK(closest.changed().size() == 2);
}

TEST_CASE_FIXTURE(Ward, "soft constraints: wishes") {
    ConstraintId leave = postSoft(m, shift[Ada][Sat] == Off, {.level = 0}, "Ada's leave");
    ConstraintId wish = postSoft(m, shift[Ben][Sat] == Off, {.weight = 2.5, .level = 1}, "Ben");

    Result r = solve(m);
    for (const ConstraintId& id : r.givenUp())
        std::cout << whyGivenUp(m, r, id);

    reweight(m, wish, {.weight = 4, .level = 1});
    m.retract(leave);
    r = solve(m);

    CHECK(printed.str().starts_with("Ben: "));
    CHECK(printed.str().find("Ada's leave") != std::string::npos);
    CHECK(r.givenUp().empty());
}

TEST_CASE_FIXTURE(Page, "soft constraints: tables") {
    const IntVar x = m.intVar(2, 3);
    const IntVar y = m.intVar(1, 2);

    postCosts(m, {x, y}, {{{1, 2}, 0}, {{2, 2}, 3.5}}, 10); // All other tuples cost 10.
    postDegrees(m, {x}, {{{1}, 1.0}, {{2}, 0.6}}, 0);

    CHECK(solve(m).cost() == doctest::Approx(3.9));
}

TEST_CASE_FIXTURE(Page, "explaining: from C++") {
    const IntVar x = m.intVar(0, 9, "x");
    m.post(x >= 7);

    Explanation e = why(m, x != 5, {.effort = Effort::Minimal, .steps = true});
    std::cout << e; // or toJson(e), toDot(e), toHtml(e)
    for (const Repair& repair : repairs(m, x == 5).found)
        std::cout << repair.citations.size() << " to retract\n";

    CHECK(printed.str().starts_with("x != 5 because of\n  x >= 7\n"));
    CHECK(printed.str().ends_with("\n1 to retract\n"));
}

TEST_CASE_FIXTURE(Page, "minizinc: from C++") {
    std::ofstream("model.fzn") << "var 1..3: x :: output_var;\nsolve maximize x;\n";

    std::optional<FlatZincProblem> problem = readFlatZinc(readSource("model.fzn"));
    Result result = solve(problem->model, problem->options);
    if (result.hasSolution())
        writeFlatZincSolution(std::cout, problem->outputs, result);

    std::remove("model.fzn");
    CHECK(printed.str() == "x = 3;\n");
}

TEST_CASE_FIXTURE(Machine, "strategies: choosing one") {
    m.clearObjective();

    Result r = solve(m, {.strategy = Strategy::PathRepair, .timeLimit = 10s, .seed = 7});

    CHECK(r.status() == Status::Feasible);
}

TEST_CASE_FIXTURE(Ward, "strategies: a comparator") {
    const Ids ada{postSoft(m, shift[Ada][Wed] == Off, {}, "Ada"),
                  postSoft(m, shift[Ada][Sat] == Off, {}, "Ada")};
    postSoft(m, shift[Ben][Wed] == Off, {}, "Ben");
    postSoft(m, shift[Eva][Sat] == Off, {}, "Eva");
    const auto upset = [&](const Ids& wishes) {
        std::set<std::string> nurses;
        for (const ConstraintId& wish : wishes)
            nurses.insert(m.label(wish));
        return nurses.size();
    };

    const auto fewerUpset = [&](const auto& a, const auto& b) { return upset(a) < upset(b); };
    Result fair = solve(m, {.strategy = Strategy::Relax, .comparator = fewerUpset});

    CHECK(fair.givenUp() == ada);
}

TEST_CASE_FIXTURE(Machine, "strategies: steering") {
    const auto earliestFirst = [&]() -> std::optional<Constraint> {
        for (const IntVar& start : starts)
            if (!start.isFixed())
                return start <= start.min();
        return std::nullopt;
    };
    Result steered = solve(m, {.branching = earliestFirst, .freeSearch = true});

    CHECK(steered.objective() == 9);
}
