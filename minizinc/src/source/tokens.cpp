#include "source/tokens.hpp"

#include "quote.hpp"

#include <algorithm>
#include <cctype>

namespace frond::detail::minizinc {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool isInName(char c) {
    return isWordCharacter(c) || c == '$';
}

std::size_t wordLength(std::string_view text) {
    return std::find_if_not(text.begin(), text.end(), isInName) - text.begin();
}

std::size_t lengthThrough(std::string_view text, std::string_view closer, std::size_t start) {
    const std::size_t found = text.find(closer, start);
    return found == npos ? text.size() : found + closer.size();
}

/// A string may hold `\(expression)`, and that expression further strings.
std::size_t stringLength(std::string_view text) {
    std::string open = "\"";
    std::size_t i = 1;
    for (; i < text.size() && !open.empty(); ++i) {
        const bool inString = open.back() == '"';
        if (inString && text[i] == '\\') {
            if (text.substr(++i).starts_with('('))
                open += '(';
        } else if (text[i] == (inString ? '"' : ')')) {
            open.pop_back();
        } else if (!inString && (text[i] == '"' || text[i] == '(')) {
            open += text[i];
        }
    }
    return std::min(i, text.size());
}

/// Of the space or comment that `text` starts with.
std::size_t blankLength(std::string_view text) {
    if (text.starts_with('%'))
        return lengthThrough(text, "\n", 1);
    if (text.starts_with("/*"))
        return lengthThrough(text, "*/", 2);
    return std::isspace(static_cast<unsigned char>(text.front())) != 0 ? 1 : 0;
}

std::size_t tokenLength(std::string_view text) {
    if (text.starts_with('"'))
        return stringLength(text);
    if (text.starts_with('\''))
        return lengthThrough(text, "'", 1);
    if (isInName(text.front())) {
        const std::size_t length = wordLength(text);
        const bool hasFraction = isDigit(text.front()) && length + 1 < text.size() &&
                                 text[length] == '.' && isDigit(text[length + 1]);
        return hasFraction ? length + 1 + wordLength(text.substr(length + 1)) : length;
    }
    if (text.starts_with(','))
        return 1; // Half of a data file.
    for (const std::string_view symbol : {"<->", "->", "<-", "/\\", "\\/", "::", ".."})
        if (text.starts_with(symbol))
            return symbol.size();
    return std::find_if(text.begin() + 1, text.end(), startsCharacter) - text.begin();
}

/// Passes each token to `visit`, with its line.
template <class Visit>
void forEachToken(std::string_view rest, const Visit& visit) {
    for (std::size_t line = 1; !rest.empty();) {
        const std::size_t blank = blankLength(rest);
        const std::string_view piece = rest.substr(0, blank > 0 ? blank : tokenLength(rest));
        if (blank == 0)
            visit(piece, line);
        line += std::count(piece.begin(), piece.end(), '\n');
        rest.remove_prefix(piece.size());
    }
}

} // namespace

void TokenCount::add(const Source& source) {
    bool followsComma = true;
    forEachToken(source.text, [&](std::string_view token, std::size_t line) {
        const bool isComma = token == ",";
        if ((!isComma || followsComma) && ++count_ > limit)
            throw InputError(source.name, line,
                             "a model and its data may have at most " + std::to_string(limit) +
                                 " numbers, words and symbols");
        followsComma = isComma;
    });
}

Tokens::Tokens(const Source& source) : text_(source.text) {
    const auto narrow = [](auto number) { return static_cast<std::uint32_t>(number); };
    forEachToken(text_, [&](std::string_view token, std::size_t line) {
        tokens_.push_back({narrow(token.data() - text_.data()), narrow(token.size()), narrow(line),
                           narrow(tokens_.size())});
    });
    matchBrackets();
}

void Tokens::matchBrackets() {
    std::vector<std::size_t> open;
    for (std::uint32_t i = 0; i < tokens_.size(); ++i) {
        const std::string_view text = (*this)[i];
        if (text == "(" || text == "[" || text == "{" || text == "if") {
            open.push_back(i);
        } else if (!open.empty() &&
                   (text == ")" || text == "]" || text == "}" || text == "endif")) {
            tokens_[open.back()].closer = i;
            open.pop_back();
        }
    }
}

bool Tokens::isWord(std::size_t index) const {
    const std::string_view text = (*this)[index];
    return !text.empty() && text != "_" &&
           (std::isalpha(static_cast<unsigned char>(text[0])) != 0 || text[0] == '_' ||
            text[0] == '\'');
}

std::optional<std::size_t> Tokens::find(Span span,
                                        std::initializer_list<std::string_view> wanted) const {
    for (std::size_t i = span.first; i < span.end; i = skip(i))
        if (std::find(wanted.begin(), wanted.end(), (*this)[i]) != wanted.end())
            return i;
    return std::nullopt;
}

std::vector<Span> Tokens::split(Span span,
                                std::initializer_list<std::string_view> separators) const {
    std::vector<Span> parts;
    while (const std::optional<std::size_t> separator = find(span, separators)) {
        parts.push_back(span.upTo(*separator));
        span = span.from(*separator + 1);
    }
    parts.push_back(span);
    return parts;
}

std::vector<Span> Tokens::items() const {
    std::vector<Span> found = (*this)[0] == "{" ? split(inside(0), {","}) : split(all(), {";"});
    std::erase_if(found, [](Span item) { return item.size() < 2; });
    return found;
}

std::string_view Tokens::assignedName(Span item) const {
    const std::string_view name = (*this)[item.first];
    const bool isKey = name.starts_with('"');
    if ((*this)[item.first + 1] != (isKey ? ":" : "="))
        return {};
    return isKey || name.starts_with('\'') ? name.substr(1, name.size() - 2) : name;
}

bool Tokens::contains(Span span, std::string_view wanted) const {
    for (std::size_t i = span.first; i < span.end; ++i)
        if ((*this)[i] == wanted)
            return true;
    return false;
}

std::string Tokens::spell(Span span) const {
    std::string text;
    for (std::size_t i = span.first; i < span.end; ++i) {
        if (i > span.first && offset(i) > offset(i - 1) + tokens_[i - 1].length)
            text += ' ';
        text += (*this)[i];
    }
    return text;
}

} // namespace frond::detail::minizinc
