// The relaxation's cuts for `circuit`.

#include "support/models.hpp"
#include "support/random.hpp"

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

namespace frond::test {
namespace {

/// Cities in groups of three, which tempt an assignment to make a cycle in each.
struct Salesman {
    Salesman(Random& random, Value size, Value firstCity) : first(firstCity) {
        for (Value from = 0; from < size; ++from) {
            Values& row = distances.emplace_back(random.values(size, 0, 30));
            for (Value to = 0; to < size; ++to)
                row[to] += to == from ? 500 : to / 3 == from / 3 ? 0 : 40;
        }
        legs = intVars(model, size, 0, 999);
        for (Value from = 0; from < size; ++from) {
            Values others = range(first, first + size - 1);
            std::erase(others, first + from);
            next.push_back(model.intVar(others));
            model.post(element(distances[from], next[from], legs[from], first));
        }
        model.post(allDifferent(next));
        model.minimize(sum(legs));
    }

    /// By brute force, over the permutations that `isAllowed` takes.
    [[nodiscard]] std::optional<Value>
    least(const std::function<bool(const Values&)>& isAllowed) const {
        std::optional<Value> best;
        Values order = range(0, std::ssize(next) - 1);
        do {
            Value total = 0;
            for (std::size_t from = 0; from < order.size(); ++from)
                total += distances[from][order[from]];
            if ((!best || total < *best) && isAllowed(order))
                best = total;
        } while (std::ranges::next_permutation(order).found);
        return best;
    }

    Value first;
    std::vector<Values> distances;
    Model model;
    Variables next;
    Variables legs;
};

bool isOneCycle(const Values& successors) {
    std::size_t length = 1;
    for (Value city = successors[0]; city != 0; city = successors[city])
        ++length;
    return length == successors.size();
}

TEST_CASE("cuts of subtours keep the best tour, and leave with their circuit") {
    forEachSeed(40, [](Random& random) {
        constexpr Value size = 7;
        Salesman salesman(random, size, random.between(-1, 1));
        Model& m = salesman.model;
        // The circuit may be on copies, or under a switch, and one of its arcs may be a constant.
        Variables successors = salesman.next;
        const Value shift = random.between(0, 1);
        if (shift != 0)
            for (IntVar& x : successors) {
                const IntVar copy = m.intVar(-size, 2 * size);
                m.post(copy == x + shift);
                x = copy;
            }
        const Value forced = random.oneIn(2) ? random.between(1, size - 1) : 0;
        if (const Value city = salesman.first + forced; forced != 0) {
            successors[0] = m.intVar(city + shift, city + shift);
            m.post(salesman.next[0] == city);
        }
        const BoolVar isOn = m.boolVar();
        const Constraint tour = circuit(successors, salesman.first + shift);
        const ConstraintId rule = m.post(random.oneIn(2) ? tour : implies(isOn == 1, tour));
        const ConstraintId switchedOn = m.post(isOn == 1);

        const SolveOptions options{.reuseSolution = false, .relaxationShare = INFINITY};
        const auto takesForced = [&](const Values& x) { return forced == 0 || x[0] == forced; };
        const std::optional<Value> shortest =
            salesman.least([&](const Values& x) { return takesForced(x) && isOneCycle(x); });
        // A proof that nothing is shorter would stay behind, if it did not name the circuit.
        const ConstraintId shorter = m.post(sum(salesman.legs) < shortest.value());
        CHECK(solve(m, options).status() == Status::Infeasible);
        m.retract(rule);
        CHECK(solve(m, options).hasSolution() == (salesman.least(takesForced) < shortest));
        m.retract(shorter);
        m.reinstate(rule);
        CHECK(solve(m, options).objective() == shortest);
        m.retract(rule);
        CHECK(solve(m, options).objective() == salesman.least(takesForced));
        m.retract(switchedOn);
        m.post(implies(isOn == 1, tour));
        CHECK(solve(m, options).objective() == salesman.least(takesForced));
    });
}

TEST_CASE("they prove a tour of 36 cities") {
    forEachSeed(2, [](Random& random) {
        Salesman salesman(random, 36, 0);
        salesman.model.post(circuit(salesman.next));
        CHECK(solve(salesman.model, {.conflictLimit = 20'000}).status() == Status::Optimal);
    });
}

} // namespace
} // namespace frond::test
