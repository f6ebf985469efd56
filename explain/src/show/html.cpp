// An explanation as one page. It has no script: lists fold by <details>, and a step that is chosen
// lights up its lines and its premises by a rule of style that starts at its anchor.

#include "answers/explanation_access.hpp"
#include "show/listing.hpp"
#include "show/markup.hpp"
#include "show/outline.hpp"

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
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; margin: 0;
       overflow-wrap: anywhere; }
body > a { position: fixed; }
.page { display: flex; gap: 2rem; justify-content: center; align-items: flex-start; padding: 0 1rem; }
main { flex: 0 1 62rem; min-width: 0; padding-bottom: 2rem; }
aside { flex: 0 1 50rem; min-width: 0; position: sticky; top: 0; max-height: 100vh; overflow: auto; }
@media (max-width: 60rem) { .page { display: block; } aside { position: static; max-height: none; } }
h1 { font-size: 1.5rem; } h2 { font-size: 1.15rem; margin-top: 2rem; }
code { font: .9rem ui-monospace, monospace; }
a { color: #0550ae; }
#answer { font-size: 1.15rem; }
#constraints { list-style: none; padding: 0; }
#constraints > li { margin: .4rem 0; padding: .4rem .8rem; background: var(--lit, #fdf6e7);
                    border-left: 4px solid #bf8700; }
#constraints code { display: block; }
#steps { list-style: none; padding: 0; }
#steps > li { display: flex; gap: .6rem; padding: .15rem .4rem; background: var(--lit, none);
              content-visibility: auto; contain-intrinsic-size: auto 1.8rem; }
#steps > li > a { flex: 0 0 2.8rem; text-align: right; }
#steps > li.case > a { margin-right: 1.5rem; }
#steps > li:target { outline: 2px solid #0550ae; }
#steps ul { margin: .2rem 0 .5rem; }
.argument { display: block; white-space: pre-line; }
.listing { background: #f6f8fa; padding: .5rem 0; margin-bottom: 1rem; }
.listing code { display: block; white-space: pre-wrap; padding-left: 3.4rem; text-indent: -3.4rem; }
.listing code::before { content: attr(data-line); display: inline-block; width: 2.6rem;
                        margin-right: .8rem; text-align: right; text-indent: 0; color: #57606a; }
.listing em { display: block; padding-left: 3.4rem; color: #7d4e00; font-size: .85rem; }
.blamed { background: var(--lit, #fdf0d5); box-shadow: inset 4px 0 #bf8700; }
.used { background: #eaeef2; box-shadow: inset 4px 0 #8c959f; }
summary { cursor: pointer; }
.aside, figcaption { color: #57606a; }
figure { margin: 2rem 0; } figure svg { max-width: 100%; height: auto; }
td { padding-right: 1.5rem; }
</style>
)";

/// Of a step's constraints and of its premises. The JSON has all.
constexpr std::size_t mostLinks = 12;

void writeCitation(std::ostream& out, const Citation& citation) {
    if (!citation.name.empty())
        out << element("strong", citation.name) << ' ';
    if (!citation.instance.empty())
        out << "with " << escapeMarkup(citation.instance) << ' ';
    out << aside(placeOf(citation)) << ' ' << element("code", citation.text);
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

class Page {
public:
    explicit Page(const Explanation& explanation)
        : explanation_(explanation), passages_(ExplanationAccess::sources(explanation).passages),
          groups_(groupsOf(passages_)), groupOf_(passages_.size()), steps_(explanation.steps()),
          isInside_(insideCases(steps_)), listing_(explanation) {
        for (std::size_t i = 0; i < groups_.size(); ++i)
            for (const std::size_t member : groups_[i])
                groupOf_[member] = i + 1;
    }

    std::string write(const PageOptions& options) {
        out_ << head << element("title", options.title) << '\n';
        writeLights();
        out_ << "<div class=\"page\">\n<main>\n" << element("h1", options.title) << '\n';
        writeAnswer();
        if (!options.figure.empty())
            out_ << "<figure>\n"
                 << options.figure << element("figcaption", options.caption) << "\n</figure>\n";
        if (!steps_.empty()) {
            out_ << "<h2>Step by step</h2>\n<p>"
                 << aside("A click on a number lights up what that step uses.")
                 << " <a href=\"#step" << steps_.size()
                 << "\">To the last step</a></p>\n<ol id=\"steps\">\n";
            for (std::size_t i = 0; i < steps_.size(); ++i)
                writeStep(i);
            out_ << "</ol>\n";
        }
        out_ << "</main>\n";
        if (!listing_.empty()) {
            listing_.write(out_ << "<aside>\n");
            out_ << "</aside>\n";
        }
        out_ << "</div>\n</html>\n";
        return out_.str();
    }

private:
    /// The groups of a step's constraints, as far as they are shown.
    [[nodiscard]] std::vector<Group> groupsUsedBy(const Step& step) const {
        std::vector<Group> used = groupsOf(passages_, step.constraints);
        used.resize(std::min(used.size(), mostLinks));
        return used;
    }

    void writeLights() {
        out_ << "<style>\n";
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            const std::string chosen = "#at" + std::to_string(i + 1) + ":target~* #";
            out_ << chosen << "step" << i + 1;
            for (const std::vector<std::size_t>* used :
                 {&steps_[i].premises, &steps_[i].discharges})
                for (std::size_t j = 0; j < used->size() && j < mostLinks; ++j)
                    out_ << ',' << chosen << "step" << (*used)[j] + 1;
            for (const Group& group : groupsUsedBy(steps_[i])) {
                out_ << ',' << chosen << "rule" << groupOf_[group.front()];
                if (const std::string line = listing_.idOf(passages_[group.front()].citation);
                    !line.empty())
                    out_ << ',' << chosen << line;
            }
            out_ << "{--lit:#b6e3ff}\n";
        }
        out_ << "</style>\n";
        for (std::size_t i = 0; i < steps_.size(); ++i)
            out_ << "<a id=\"at" << i + 1 << "\"></a>";
    }

    void writeGroup(const Group& group) {
        const Citation& first = passages_[group.front()].citation;
        const std::string parameters = parametersOf(passages_, group);
        const std::string where = parameters.empty() ? "" : aside("where " + parameters);
        if (group.size() == 1) {
            writeCitation(out_, first);
            out_ << where;
            return;
        }
        const bool isFromFile = passages_[group.front()].isFromFile();
        out_ << "<details><summary>" << element("strong", titleOf(passages_, group)) << ' ' << where
             << (isFromFile ? element("code", first.text) : aside(placeOf(first)))
             << "</summary><ul>";
        for (const std::size_t member : group) {
            const Citation& citation = passages_[member].citation;
            out_ << element("li", !isFromFile
                                      ? citation.text
                                      : citation.instance +
                                            (citation.name.empty() ? "" : ": " + citation.name));
        }
        out_ << "</ul></details>";
    }

    void writeAnswer() {
        out_ << element("p", explanation_.summary(), " id=\"answer\"")
             << "\n<ul id=\"constraints\">\n";
        for (const Group& group : groups_) {
            out_ << "<li id=\"rule" << groupOf_[group.front()] << "\">";
            writeGroup(group);
            out_ << "</li>\n";
        }
        out_ << "</ul>\n" << element("p", ExplanationAccess::remark(explanation_)) << '\n';
        writeGrounds(out_, explanation_);
        if (explanation_.verdict() != Verdict::Refuted)
            return;
        out_ << "<table id=\"solution\">\n";
        for (const auto& [name, value] : ExplanationAccess::shownAssignment(explanation_))
            out_ << "<tr>" << element("td", name) << element("td", value) << "</tr>\n";
        out_ << "</table>\n";
    }

    void writeStep(std::size_t index) {
        const Step& step = steps_[index];
        std::string summary =
            element("code", statement(step)) + ' ' + aside(attribution(step, passages_));
        for (const std::string& line : argumentLines(step))
            summary += element("span", line, " class=\"argument\"");
        out_ << "<li id=\"step" << index + 1 << (isInside_[index] ? "\" class=\"case" : "")
             << "\"><a href=\"#at" << index + 1 << "\">" << index + 1 << "</a>";
        if (step.constraints.empty() && step.premises.empty()) {
            out_ << "<div>" << summary << "</div></li>\n";
            return;
        }
        const bool isOpen = index + 1 == steps_.size() && step.kind != Step::Kind::Search;
        out_ << (isOpen ? "<details open>" : "<details>") << "<summary>" << summary
             << "</summary><ul>";
        for (const Group& group : groupsUsedBy(step)) {
            const Citation& first = passages_[group.front()].citation;
            const std::string line = listing_.idOf(first);
            const std::string target =
                line.empty() ? "rule" + std::to_string(groupOf_[group.front()]) : line;
            out_ << "<li>" << element("a", titleOf(passages_, group), " href=\"#" + target + '"')
                 << ": " << element("code", first.text) << "</li>";
        }
        for (const std::size_t premise : step.premises)
            out_ << "<li><a href=\"#step" << premise + 1 << "\">step " << premise + 1 << "</a>"
                 << (step.premises.size() > mostLinks
                         ? ""
                         : ": " + element("code", statement(steps_[premise])))
                 << "</li>";
        out_ << "</ul></details></li>\n";
    }

    const Explanation& explanation_;
    const std::vector<Passage>& passages_;
    std::vector<Group> groups_;
    /// By constraint, counted from 1.
    std::vector<std::size_t> groupOf_;
    std::vector<Step> steps_;
    std::vector<bool> isInside_;
    Listing listing_;
    std::ostringstream out_;
};

} // namespace

std::string toHtml(const Explanation& explanation, const PageOptions& options) {
    return Page(explanation).write(options);
}

} // namespace frond
