// Asks why a talk cannot have a slot, and takes back a constraint to make room.

#include <frond/frond.hpp>

#include <iostream>

using namespace frond;

int main() {
    Model m;
    const IntVar keynote = m.intVar(9, 12, "keynote");
    const IntVar tutorial = m.intVar(9, 12, "tutorial");
    const IntVar panel = m.intVar(9, 12, "panel");
    const auto show = [&] {
        m.propagate();
        for (const IntVar& talk : {keynote, tutorial, panel})
            std::cout << "  " << talk.name() << ": " << talk.min() << ".." << talk.max() << '\n';
    };

    m.post(allDifferent({keynote, tutorial, panel}), "there is one room");
    m.post(keynote < panel, "the panel discusses the keynote");
    const ConstraintId train = m.post(keynote >= 11, "the speaker's train is late");
    std::cout << "The hours that are left:\n";
    show();

    std::cout << "\nWhy can the panel not be at 10?\n" << why(m, panel != 10) << '\n';

    m.post(panel <= 11, "the chair leaves at noon");
    std::cout << "The chair has to leave at noon.\n" << whyInfeasible(m) << '\n';

    // Any constraint can go, not only the newest.
    m.retract(train);
    std::cout << "The speaker comes the night before:\n";
    show();
}
