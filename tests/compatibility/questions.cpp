// Explanations, conflicts, repairs and what-if.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <sstream>

namespace questions {

using namespace frond;
using namespace std::chrono_literals;
using Ids = std::vector<ConstraintId>;
using Intervals = std::vector<Interval>;

bool has(const std::string& text, const char* part) {
    return text.find(part) != std::string::npos;
}

template <class T>
bool mentions(const T& answer, const char* part) {
    std::ostringstream out;
    out << answer;
    return has(out.str(), part);
}

struct Gap {
    Model m;
    IntVar x = m.intVar(0, 9, "x"), y = m.intVar(0, 9, "y");
    ConstraintId gap = m.post(x >= y + 3, "gap");
    ConstraintId late = m.post(y >= 4, "late");
};

TEST_CASE_FIXTURE(Gap, "why") {
    CHECK(why(m, x != 5).constraints() == Ids{gap, late});
    CHECK(why(m, x != 8, {.effort = Effort::Recorded}).verdict() == Verdict::Unknown);
    const Explanation refuted = why(m, x != 8, {.effort = Effort::Proved});
    CHECK((refuted.verdict() == Verdict::Refuted && refuted.solution()->value(x) == 8));

    const WhyOptions options{
        .effort = Effort::Minimal, .timeLimit = 100s, .stopToken = {}, .steps = true};
    const Explanation e = why(m, x != 5, options);
    CHECK((e.holds() && e.verdict() == Verdict::Holds && e.isMinimal() && !e.solution()));
    CHECK((mentions(e.verdict(), "holds") && mentions(e, "late") && has(e.summary(), "x != 5")));

    m.minimize(x);
    CHECK(whyNotBetter(m, 7).constraints() == Ids{gap, late});
    CHECK(whyNotBetter(m, 8, options).verdict() == Verdict::Refuted);
    CHECK_FALSE(whyInfeasible(m).holds());
    const ConstraintId small = m.post(x <= 6);
    CHECK(whyInfeasible(m, options).constraints() == Ids{gap, late, small});
}

TEST_CASE_FIXTURE(Gap, "citations and steps") {
    const Explanation e = why(m, x != 5, {.steps = true});
    const Citation citation = e.citations().at(1);
    CHECK((citation.name == "late" && citation.text == "y >= 4" && citation.instance.empty()));
    CHECK((citation.file.empty() && citation.line == 0 && mentions(cite(m, gap), "gap")));

    const Step last = e.steps().back();
    CHECK((last.kind == Step::Kind::Inference && last.fact == "x != 5"));
    CHECK(last.constraints == std::vector<std::size_t>{0});
    CHECK(e.steps().at(last.premises.at(0)).fact == "y >= 4");
    static_assert(Step::Kind::Supposition != Step::Kind::Search);
}

TEST_CASE_FIXTURE(Gap, "other forms of an explanation") {
    const Explanation e = why(m, x != 5, {.steps = true});
    for (const char* key : {"status", "summary", "minimal", "constraints", "steps", "solution"})
        CHECK(has(toJson(e), ('"' + std::string(key) + "\":").c_str()));
    CHECK(has(toDot(e), "digraph"));
    CHECK(has(toHtml(e), "late"));
    const std::string page =
        toHtml(e, PageOptions{.title = "A < B", .figure = "<svg></svg>", .caption = "Chart"});
    CHECK((has(page, "A &lt; B") && has(page, "<svg></svg>") && has(page, "Chart")));
}

TEST_CASE_FIXTURE(Gap, "conflicts and repairs") {
    CHECK(repairs(m, x == 5).found.size() == 2);
    CHECK(repairs(m, x == 2, {.limit = 5}).found.at(0).constraints == Ids{gap});
    CHECK(conflicts(m).found.empty());

    const ConstraintId small = m.post(x <= 6, "small");
    const Conflicts all =
        conflicts(m, ConflictOptions{.limit = 5, .timeLimit = 100s, .stopToken = {}});
    CHECK((all.isExhaustive && all.found.size() == 1 && mentions(all, "small")));
    CHECK(all.found.at(0).constraints() == Ids{gap, late, small});

    const auto cost = [&](const ConstraintId& id) { return id == late ? 2 : 9; };
    const Repairs ways =
        repairs(m, RepairOptions{.limit = 5, .timeLimit = 100s, .stopToken = {}, .cost = cost});
    CHECK((ways.isExhaustive && ways.found.size() == 3 && mentions(ways, "late")));
    const Repair& best = ways.found.at(0);
    CHECK((best.constraints == Ids{late} && best.cost == 2 && best.citations.at(0).name == "late"));
    CHECK(best.solution.value(y) < 4);
    CHECK((has(toJson(repairs(m)), "\"repairs\":") && has(toJson(ways), "\"exhaustive\":")));
}

TEST_CASE_FIXTURE(Gap, "what if, and viable values") {
    CHECK(whatIf(m, x <= 6).conflict->constraints() == Ids{gap, late});
    m.retract(late);
    CHECK(whatIf(m, late, WhatIfOptions{.timeLimit = 100s, .stopToken = {}}).isExhaustive);
    CHECK(whatIf(m, x <= 6, {.timeLimit = 100s}).isExhaustive);
    const Impact impact = whatIf(m, late);
    const Loss& loss = impact.losses.at(0);
    CHECK((!impact.conflict && loss.variable.sameAs(x) && loss.values == Intervals{{3, 6}}));

    m.post(x == 3 * y);
    CHECK(viableValues(m, {y}).at(0).viable == Intervals{{2, 3}});
    const ViableValues left =
        viableValues(m, {x}, ViableOptions{.timeLimit = 100s, .stopToken = {}}).at(0);
    CHECK((left.viable == Intervals{{6, 6}, {9, 9}} && left.undecided.empty()));
}

} // namespace questions
