// Answers as text for a person.

#include "answers/explanation_access.hpp"
#include "show/outline.hpp"

#include <frond/repairs.hpp>

#include <array>
#include <map>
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

void writeGroups(std::ostream& out, const std::vector<Passage>& passages) {
    constexpr std::size_t mostListed = 3;
    for (const Group& group : groupsOf(passages)) {
        Citation citation = passages[group.front()].citation;
        const std::string parameters = parametersOf(passages, group);
        out << "  ";
        if (group.size() == 1) {
            out << citation;
        } else if (!passages[group.front()].isFromFile()) {
            out << (citation.file.empty() ? "" : placeOf(citation) + ": ") << citation.name << ", "
                << extentOf(passages, group) << ": ";
            for (std::size_t i = 0; i < group.size() && (i == 0 || group.size() <= mostListed); ++i)
                out << (i == 0 ? "" : "; ") << passages[group[i]].citation.text;
            out << (group.size() > mostListed ? "; ...; " + passages[group.back()].citation.text
                                              : "");
        } else {
            const bool sharesName =
                !citation.name.empty() && citation.name == passages[group.back()].citation.name;
            out << placeOf(citation) << ", " << extentOf(passages, group) << ": "
                << (sharesName ? citation.name + ": " : "") << citation.text;
        }
        out << (parameters.empty() ? "" : "  where " + parameters) << '\n';
    }
}

void writeMove(std::ostream& out, const LimitRepair& repair) {
    // Constraints of one line whose limit moves alike share a sentence.
    std::map<std::pair<Value, Value>, std::vector<Citation>> byMove;
    for (const MovedLimit& limit : repair.limits)
        byMove[{limit.from, limit.to}].push_back(limit.citation);
    const char* joint = "Or keep all, and move a limit: ";
    for (const auto& [move, citations] : byMove) {
        out << std::exchange(joint, "and ") << move.first << " must be " << move.second;
        if (repair.alike > 1)
            out << " for " << citations.size() << " of the " << repair.alike
                << " like this, such as\n";
        else
            out << " in\n";
        writeGroups(out, passagesOf(citations));
    }
    out << (repair.isLeast ? "" : "  (Less may do: that was not settled.)\n");
}

std::ostream& writeMoves(std::ostream& out, const Repairs& repairs) {
    for (const LimitRepair& move : repairs.moves)
        writeMove(out, move);
    return out;
}

/// What is known of the repairs that are not listed.
const char* remarkOn(const Repairs& repairs) {
    if (repairs.found.empty() && !repairs.isExhaustive)
        return "Stopped before a repair was found.";
    if (repairs.found.empty())
        return repairs.dropsOnlyPreferred
                   ? "Taking picks back does not help: the rest of the model rules it out."
                   : "No retraction helps: the declared domains and the constraints that must "
                     "stay rule it out.";
    if (repairs.dropsOnlyPreferred)
        return repairs.isExhaustive ? "No other repair drops only picks."
                                    : "Other picks may do too, but none ranks before these.";
    return repairs.isExhaustive ? "There is no other repair."
                                : "There may be other repairs, but none is cheaper.";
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
    const std::vector<Passage>& passages = ExplanationAccess::sources(explanation).passages;
    writeGroups(out, passages);
    writeAssignment(out, explanation);
    if (const std::string remark = ExplanationAccess::remark(explanation); !remark.empty())
        out << remark << '\n';
    writeSection(out, undefinedHeading, explanation.undefined_);
    writeSection(out, declarationsHeading, explanation.declarations_);
    if (!explanation.steps_.empty())
        writeOutline(out << '\n', explanation.steps_, passages, mostLines);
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
    if (!repairs.found.empty() && repairs.found.front().constraints.empty())
        return out << "Nothing needs repair: a solution exists.\n";
    for (std::size_t i = 0; i < repairs.found.size(); ++i) {
        const Repair& repair = repairs.found[i];
        out << "Repair " << i + 1;
        if (repair.cost != static_cast<Value>(repair.constraints.size()))
            out << ", at a cost of " << repair.cost;
        out << ": drop\n";
        writeGroups(out, passagesOf(repair.citations));
    }
    return writeMoves(out << remarkOn(repairs) << '\n', repairs);
}

} // namespace frond
