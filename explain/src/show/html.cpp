// An explanation as one page. It has no script: steps fold by <details>.

#include "answers/explanation_access.hpp"
#include "quote.hpp"
#include "show/phrases.hpp"

#include <sstream>

namespace frond {

using namespace detail;

namespace {

constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff;
       max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; } h2 { font-size: 1.15rem; margin-top: 2rem; }
code { font: .9rem ui-monospace, monospace; }
a { color: #0550ae; }
#answer { font-size: 1.15rem; }
#constraints { list-style: none; padding: 0; }
#constraints li { margin: .4rem 0; padding: .4rem .8rem; background: #fdf6e7;
                  border-left: 4px solid #bf8700; }
#constraints code { display: block; }
#steps { padding-left: 3rem; } #steps > li { padding: .15rem .4rem; }
#steps > li:target { background: #ddf4ff; }
#steps ul { margin: .2rem 0 .5rem; }
summary { cursor: pointer; }
.aside, figcaption { color: #57606a; }
figure { margin: 2rem 0; } figure svg { max-width: 100%; height: auto; }
td { padding-right: 1.5rem; }
</style>
)";

std::string element(std::string_view tag, std::string_view text, std::string_view attributes = "") {
    std::ostringstream out;
    out << '<' << tag << attributes << '>' << escapeMarkup(text) << "</" << tag << '>';
    return out.str();
}

std::string aside(std::string_view text) {
    return element("span", text, " class=\"aside\"");
}

void writeCitation(std::ostream& out, const Citation& citation) {
    if (!citation.name.empty())
        out << element("strong", citation.name) << ' ';
    if (!citation.instance.empty())
        out << "with " << escapeMarkup(citation.instance) << ' ';
    out << aside(placeOf(citation)) << ' ' << element("code", citation.text);
}

void writeStep(std::ostream& out, std::size_t index, const std::vector<Step>& steps,
               const std::vector<Citation>& citations) {
    const Step& step = steps[index];
    const std::string summary =
        element("code", statement(step)) + ' ' + aside(attribution(step, citations));
    out << "<li id=\"step" << index + 1 << "\">";
    if (step.constraints.empty() && step.premises.empty()) {
        out << summary << "</li>\n";
        return;
    }
    const bool isOpen = index + 1 == steps.size() && step.kind != Step::Kind::Search;
    out << (isOpen ? "<details open>" : "<details>") << "<summary>" << summary << "</summary><ul>";
    for (const std::size_t constraint : step.constraints) {
        out << "<li>";
        writeCitation(out, citations[constraint]);
        out << "</li>";
    }
    for (const std::size_t premise : step.premises)
        out << "<li><a href=\"#step" << premise + 1 << "\">step " << premise + 1
            << "</a>: " << element("code", statement(steps[premise])) << "</li>";
    out << "</ul></details></li>\n";
}

void writeGrounds(std::ostream& out, const Explanation& explanation) {
    if (const std::vector<std::string> causes = explanation.undefined(); !causes.empty()) {
        out << element("h2", undefinedHeading) << "\n<ul id=\"undefined\">\n";
        for (const std::string& cause : causes)
            out << element("li", cause) << '\n';
        out << "</ul>\n";
    }
    if (const std::vector<CitedDeclaration> used = explanation.declarations(); !used.empty()) {
        out << element("h2", declarationsHeading) << "\n<ul id=\"declarations\">\n";
        for (CitedDeclaration each : used) {
            each.citation.name = titleOf(each);
            out << "<li>";
            writeCitation(out, each.citation);
            out << "</li>\n";
        }
        out << "</ul>\n";
    }
}

void writeAnswer(std::ostream& out, const Explanation& explanation) {
    out << element("p", explanation.summary(), " id=\"answer\"") << "\n<ul id=\"constraints\">\n";
    for (const Citation& citation : explanation.citations()) {
        out << "<li>";
        writeCitation(out, citation);
        out << "</li>\n";
    }
    out << "</ul>\n" << element("p", ExplanationAccess::remark(explanation)) << '\n';
    writeGrounds(out, explanation);
    if (explanation.verdict() != Verdict::Refuted)
        return;
    out << "<table id=\"solution\">\n";
    for (const auto& [name, value] : ExplanationAccess::shownAssignment(explanation))
        out << "<tr>" << element("td", name) << element("td", value) << "</tr>\n";
    out << "</table>\n";
}

} // namespace

std::string toHtml(const Explanation& explanation, const PageOptions& options) {
    std::ostringstream out;
    out << head << element("title", options.title) << '\n' << element("h1", options.title) << '\n';
    writeAnswer(out, explanation);
    if (!options.figure.empty())
        out << "<figure>\n"
            << options.figure << element("figcaption", options.caption) << "\n</figure>\n";
    if (const std::vector<Step> steps = explanation.steps(); !steps.empty()) {
        const std::vector<Citation> citations = explanation.citations();
        out << "<h2>Step by step</h2>\n<ol id=\"steps\">\n";
        for (std::size_t i = 0; i < steps.size(); ++i)
            writeStep(out, i, steps, citations);
        out << "</ol>\n";
    }
    out << "</html>\n";
    return out.str();
}

} // namespace frond
