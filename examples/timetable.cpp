// A timetable with a conflict: what is to blame, the ways out, and the best of what is left.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;

int main() {
    Model m;
    const IntVar keynote = m.intVar(9, 12, "keynote");
    const IntVar tutorial = m.intVar(9, 12, "tutorial");
    const IntVar panel = m.intVar(9, 12, "panel");
    m.post(allDifferent({keynote, tutorial, panel}), "one room");
    m.post(keynote < panel, "the panel discusses the keynote");
    const ConstraintId train = m.post(keynote >= 11, "the speaker's train is late");
    m.propagate();
    std::cout << "The tutorial can be at " << tutorial.domain() << ".\n" << why(m, panel != 10);

    m.post(panel <= 11, "the chair leaves at noon");
    if (!m.propagate())
        std::cout << whyInfeasible(m, {.effort = Effort::Minimal}) << repairs(m);

    m.retract(train);
    m.propagate();
    std::cout << "Now the tutorial can be at " << tutorial.domain() << ".\n";

    postSoft(m, keynote == 9, {.weight = 3}, "the keynote opens");
    postSoft(m, panel == keynote + 1, {.weight = 2}, "the panel follows at once");
    postSoft(m, tutorial <= 10, {.weight = 1}, "an early tutorial");
    m.minimize(tutorial);
    const Result plan = solve(m);
    for (const IntVar& talk : m.variables())
        std::cout << talk.name() << " at " << plan.value(talk) << '\n';
    for (const ConstraintId& wish : plan.givenUp())
        std::cout << whyGivenUp(m, plan, wish);
}
