#include <frond/frond.hpp>

#include <doctest/doctest.h>

using namespace frond;

TEST_CASE("answers cite the place where a constraint was posted") {
    Model m;
    const IntVar x = m.intVar(0, 9, "x");
    const ConstraintId low = m.post(x >= 6, "low");
    setOrigin(m, low, "plan.py", 12);
    const Citation cited = why(m, x != 5).citations().at(0);
    CHECK((cited.file == "plan.py" && cited.line == 12));
    CHECK((cited.name == "low" && cited.text == "x >= 6"));

    m.erase(low);
    CHECK(cite(m, m.post(x >= 7)).file.empty());
    CHECK_THROWS_AS(setOrigin(m, low, "plan.py", 13), Error);
}
