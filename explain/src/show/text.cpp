// Answers as text for a person.

#include "answers/explanation_access.hpp"
#include "show/phrases.hpp"

#include <frond/repairs.hpp>

#include <array>
#include <ostream>

namespace frond {

using namespace detail;

namespace {

/// Of a solution, and of a piece of reasoning. The other formats show all.
constexpr std::size_t mostLines = 60;

void writeAssignment(std::ostream& out, const Explanation& explanation) {
    const auto& assignment = ExplanationAccess::shownAssignment(explanation);
    for (std::size_t i = 0; i < assignment.size() && i < mostLines; ++i)
        out << "  " << assignment[i].first << " = " << assignment[i].second << '\n';
    if (assignment.size() > mostLines)
        out << "  and " << assignment.size() - mostLines << " more\n";
}

template <class Line>
void writeSection(std::ostream& out, const char* heading, const std::vector<Line>& lines) {
    if (!lines.empty())
        out << heading << ":\n";
    for (std::size_t i = 0; i < lines.size() && i < mostLines; ++i)
        out << "  " << lines[i] << '\n';
    if (lines.size() > mostLines)
        out << "  and " << lines.size() - mostLines << " more\n";
}

void writeSteps(std::ostream& out, const std::vector<Step>& steps,
                const std::vector<Citation>& citations) {
    out << "\nStep by step:\n";
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (i == mostLines / 2 && steps.size() > mostLines + 1) {
            out << "  ... " << steps.size() - mostLines << " steps are left out here ...\n";
            i = steps.size() - mostLines / 2;
        }
        std::string grounds = attribution(steps[i], citations);
        const char* separator = grounds.empty() ? "from " : ", from ";
        for (const std::size_t premise : steps[i].premises)
            grounds += std::exchange(separator, ", ") + std::to_string(premise + 1);
        out << "  " << i + 1 << ". " << statement(steps[i])
            << (grounds.empty() ? "" : "  [" + grounds + ']') << '\n';
    }
}

} // namespace

std::ostream& operator<<(std::ostream& out, Verdict verdict) {
    constexpr std::array names{"holds", "refuted", "unknown"};
    return out << names.at(static_cast<std::size_t>(verdict));
}

std::ostream& operator<<(std::ostream& out, const Citation& citation) {
    if (!citation.file.empty())
        out << placeOf(citation) << ": ";
    if (!citation.name.empty())
        out << citation.name << ": ";
    out << citation.text;
    return citation.instance.empty() ? out : out << "  with " << citation.instance;
}

std::ostream& operator<<(std::ostream& out, const CitedDeclaration& declaration) {
    Citation titled = declaration.citation;
    titled.name = titleOf(declaration);
    return out << titled;
}

std::ostream& operator<<(std::ostream& out, const Explanation& explanation) {
    out << explanation.summary_ << '\n';
    for (const Citation& citation : explanation.citations_)
        out << "  " << citation << '\n';
    writeAssignment(out, explanation);
    if (const std::string remark = ExplanationAccess::remark(explanation); !remark.empty())
        out << remark << '\n';
    writeSection(out, undefinedHeading, explanation.undefined_);
    writeSection(out, declarationsHeading, explanation.declarations_);
    if (!explanation.steps_.empty())
        writeSteps(out, explanation.steps_, explanation.citations_);
    return out;
}

std::ostream& operator<<(std::ostream& out, const Conflicts& conflicts) {
    if (conflicts.found.empty())
        return out << (conflicts.isExhaustive ? "There is no conflict: a solution exists.\n"
                                              : "Stopped before a conflict was found.\n");
    for (std::size_t i = 0; i < conflicts.found.size(); ++i)
        out << "Conflict " << i + 1 << ": " << conflicts.found[i];
    return out << (conflicts.isExhaustive ? "There is no other conflict.\n"
                                          : "There may be other conflicts.\n");
}

std::ostream& operator<<(std::ostream& out, const Repairs& repairs) {
    if (repairs.found.empty())
        return out << (repairs.isExhaustive ? "No retraction helps: the declared domains and "
                                              "permanent constraints alone rule it out.\n"
                                            : "Stopped before a repair was found.\n");
    if (repairs.found.front().constraints.empty())
        return out << "Nothing needs repair: a solution exists.\n";
    for (std::size_t i = 0; i < repairs.found.size(); ++i) {
        const Repair& repair = repairs.found[i];
        out << "Repair " << i + 1;
        if (repair.cost != static_cast<Value>(repair.constraints.size()))
            out << ", at a cost of " << repair.cost;
        out << ": drop\n";
        for (const Citation& citation : repair.citations)
            out << "  " << citation << '\n';
    }
    return out << (repairs.isExhaustive ? "There is no other repair.\n"
                                        : "There may be other repairs, but none is cheaper.\n");
}

} // namespace frond
