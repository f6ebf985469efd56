// A configurator for bicycles. It offers only the choices that lead to a product, says why the
// others are gone, and finds what the customer must give up to get one back.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;

int main() {
    enum Frame : Value { City, Touring, Cargo };
    Model m;
    const IntVar frame = m.enumVar({"City", "Touring", "Cargo"}, "frame");
    const IntVar wheel = m.intVar({20, 26, 28}, "wheel");
    const BoolVar motor = m.boolVar("motor");
    const IntVar base = m.intVar(0, 2000, "base");
    const LinearExpr price = base + 900 * motor;

    m.postPermanent(element({500, 800, 1400}, frame, base));
    m.post(table({frame, wheel}, {{City, 26}, {City, 28}, {Touring, 28}, {Cargo, 20}}), "fit");
    m.post(implies(frame == Cargo, motor), "cargo is heavy");

    const ConstraintId budget = m.post(price <= 1500, "budget");
    std::cout << "Wheels on offer: " << viableValues(m, {wheel})[0].viable << '\n';
    std::cout << why(m, wheel != 20, {.effort = Effort::Minimal});

    const auto cost = [&](const ConstraintId& id) { return id == budget ? 1 : 100; };
    const Repair repair = repairs(m, wheel == 20, {.limit = 1, .cost = cost}).found.at(0);
    for (const ConstraintId& id : repair.constraints) {
        std::cout << "For small wheels, give up the " << m.label(id) << ".\n";
        m.retract(id);
    }

    m.minimize(price);
    const Result cheapest = solve(m, {.assuming = {wheel == 20}});
    std::cout << "They start at " << cheapest.value(price) << " (" << cheapest.status() << ").\n";
}
