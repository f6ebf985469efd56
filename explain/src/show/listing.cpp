#include "show/listing.hpp"

#include "answers/explanation_access.hpp"
#include "show/markup.hpp"

#include <algorithm>
#include <ostream>

namespace frond::detail {

Listing::Listing(const Explanation& explanation) {
    const Sources& sources = ExplanationAccess::sources(explanation);
    for (const Group& group : groupsOf(sources.passages)) {
        const Passage& first = sources.passages[group.front()];
        if (Mark* const marked = mark(first.citation, first.lastLine, sources)) {
            marked->isBlamed = true;
            if (const std::string extent = extentOf(sources.passages, group); !extent.empty())
                marked->note += (marked->note.empty() ? "" : "; ") + extent;
        }
    }
    for (const CitedDeclaration& declaration : explanation.declarations())
        mark(declaration.citation, 0, sources);
}

Listing::Mark* Listing::mark(const Citation& citation, std::size_t lastLine,
                             const Sources& sources) {
    const auto source = sources.files.find(citation.file);
    if (source == sources.files.end() || citation.line == 0)
        return nullptr;
    File& file = files_[citation.file];
    file.text = source->second;
    Mark& marked = file.marks.try_emplace(citation.line, Mark{.id = ++marksMade_}).first->second;
    marked.lastLine = std::max({marked.lastLine, lastLine, citation.line});
    return &marked;
}

std::string Listing::idOf(const Citation& citation) const {
    const auto file = files_.find(citation.file);
    if (file == files_.end() || !file->second.marks.contains(citation.line))
        return "";
    return "line" + std::to_string(file->second.marks.at(citation.line).id);
}

void Listing::write(std::ostream& out) const {
    for (const auto& [name, file] : files_) {
        out << element("h2", name) << "\n<div class=\"listing\">\n";
        writeFile(out, file);
        out << "</div>\n";
    }
}

void Listing::writeFile(std::ostream& out, const File& file) {
    // Of a long file, only the lines near a mark are shown.
    constexpr std::ptrdiff_t longFile = 400;
    constexpr std::size_t context = 4;
    constexpr std::size_t longestLine = 400;
    const bool isLong = std::count(file.text.begin(), file.text.end(), '\n') > longFile;
    auto next = file.marks.begin();
    const Mark* open = nullptr;
    std::size_t shownUntil = 0;
    std::string_view rest = file.text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        if (next != file.marks.end() && next->first == number) {
            open = &(next++)->second;
            shownUntil = open->lastLine + context;
            out << "<div id=\"line" << open->id << "\" class=\""
                << (open->isBlamed ? "blamed" : "used") << "\">";
        }
        const bool isNext = next != file.marks.end() && next->first <= number + context;
        if (!isLong || isNext || number <= shownUntil)
            out << element("code", shortened(line, longestLine),
                           " data-line=\"" + std::to_string(number) + '"')
                << '\n';
        const bool yields = next != file.marks.end() && next->first == number + 1;
        if (open != nullptr && (number == open->lastLine || yields || rest.empty())) {
            out << (open->note.empty() ? "" : element("em", open->note)) << "</div>\n";
            open = nullptr;
        }
    }
}

} // namespace frond::detail
