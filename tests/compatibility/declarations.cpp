// The declarations that an answer rests on.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <sstream>

namespace declarations {

using namespace frond;

TEST_CASE("the domains that a proof uses") {
    Model m;
    const IntVar x = m.intVar(4, 9, "x");
    const IntVar y = m.intVar(0, 99, "y");
    m.post(x <= y);
    m.post(y <= 3);
    const Explanation answer = whyInfeasible(m, {.effort = Effort::Minimal, .domains = true});
    CHECK((answer.domains().size() == 1 && answer.domains().front().sameAs(x)));
    CHECK(answer.undefined().empty());

    const CitedDeclaration used = answer.declarations().at(0);
    CHECK((used.citation.name == "x" && used.citation.text == "4..9"));
    CHECK((used.variables.at(0).sameAs(x) && used.variableNames.at(0) == "x"));
    using Kind = CitedDeclaration::Kind;
    CHECK(used.kind == Kind::Domain);
    for (const Kind other : {Kind::Definition, Kind::GivenValue, Kind::Objective})
        CHECK(used.kind != other);
    std::ostringstream line;
    line << used;
    CHECK(line.str().find("4..9") != std::string::npos);
}

} // namespace declarations
