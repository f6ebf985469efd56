#include "answers/explanation_access.hpp"
#include "quote.hpp"
#include "show/phrases.hpp"

#include <numeric>
#include <sstream>

namespace frond {

using namespace detail;

namespace {

/// Graphviz reads both entities and backslashes in a label.
std::string escapeLabel(const std::string& text) {
    std::string escaped;
    for (const char each : escapeMarkup(text))
        escaped.append(each == '\\' ? 2 : 1, each);
    return escaped;
}

/// Without reasoning, one step from all the constraints to the answer.
std::vector<Step> stepsToDraw(const Explanation& explanation) {
    std::vector<Step> steps = explanation.steps();
    if (!steps.empty())
        return steps;
    Step whole{.fact = explanation.summary()};
    whole.constraints.resize(explanation.constraints().size());
    std::iota(whole.constraints.begin(), whole.constraints.end(), 0);
    return {whole};
}

} // namespace

std::string toDot(const Explanation& explanation) {
    std::ostringstream out;
    out << "digraph explanation {\n  rankdir=LR;\n  node [fontname=\"sans-serif\"];\n";
    const std::vector<Passage>& passages = ExplanationAccess::sources(explanation).passages;
    std::vector<std::size_t> boxOf(passages.size());
    for (const Group& group : groupsOf(passages)) {
        for (const std::size_t member : group)
            boxOf[member] = group.front() + 1;
        out << "  c" << group.front() + 1
            << " [shape=box, style=filled, fillcolor=\"#fdf0d5\", label=\""
            << escapeLabel(titleOf(passages, group)) << "\"];\n";
    }
    const std::vector<Step> steps = stepsToDraw(explanation);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        out << "  s" << i + 1 << " [label=\"" << escapeLabel(statement(steps[i]))
            << (steps[i].kind == Step::Kind::Search ? "\\n(by a search)" : "")
            << (steps[i].argument.empty() ? "" : "\\n" + escapeLabel(steps[i].argument)) << '"'
            << (i + 1 == steps.size() ? ", peripheries=2];\n" : "];\n");
        for (const Group& group : groupsOf(passages, steps[i].constraints))
            out << "  c" << boxOf[group.front()] << " -> s" << i + 1 << " [style=dashed];\n";
        for (const std::size_t premise : steps[i].premises)
            out << "  s" << premise + 1 << " -> s" << i + 1 << ";\n";
    }
    out << "}\n";
    return out.str();
}

} // namespace frond
