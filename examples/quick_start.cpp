#include <frond/frond.hpp>
#include <iostream>
using namespace frond;

int main() {
    Model m;
    IntVar x = m.intVar(0, 9, "x"), y = m.intVar(0, 9, "y");
    m.post(x >= y + 3, "gap");
    ConstraintId late = m.post(y >= 4, "late");
    std::cout << why(m, x != 5);

    m.retract(late);
    m.minimize(x);
    std::cout << "without it, x can be " << solve(m).value(x) << '\n';
}
