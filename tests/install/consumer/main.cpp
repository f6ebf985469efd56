#include <frond/frond.hpp>

#include <iostream>

int main() {
    frond::Model m;
    const frond::IntVar x = m.intVar(0, 9, "x");
    const frond::IntVar y = m.intVar(0, 9, "y");
    m.post(x >= y + 3, "gap");
    m.post(y >= 4, "late");
    m.minimize(x);
    std::cout << solve(m).value(x) << ' ' << why(m, x != 5).constraints().size() << '\n';
}
