#include "shell/vocabulary.hpp"

#include <cctype>
#include <cstdlib>

namespace frond::cli {
namespace {

std::string keyOf(std::string_view name) {
    std::string key(name);
    std::erase_if(key, [](char c) { return c == ' ' || c == '\t'; });
    return key;
}

/// With both quotes; 0 if the text does not start with something in quotes.
std::size_t quotedLength(std::string_view text) {
    const bool opens = text.starts_with('"') || text.starts_with('\'');
    const std::size_t closer = opens ? text.find(text.front(), 1) : text.npos;
    return closer == text.npos ? 0 : closer + 1;
}

std::string spellValue(const NamedVariable& variable, Value value) {
    return variable.valueNames && variable.valueNames->contains(value)
               ? variable.valueNames->at(value)
               : std::to_string(value);
}

} // namespace

bool isWordCharacter(char c) {
    const auto byte = static_cast<unsigned char>(c);
    return std::isalnum(byte) != 0 || c == '_' || byte >= 0x80;
}

Piece pieceNamed(std::string_view name) {
    const std::size_t opener = name.find('(');
    if (opener == name.npos || !name.ends_with(')'))
        return {Piece::Kind::Whole, name};
    const std::string_view inner = name.substr(opener + 1, name.size() - opener - 2);
    constexpr std::string_view in = " in ";
    if (const std::size_t middle = inner.find(in); opener == 0 && middle != inner.npos)
        return {Piece::Kind::Member, inner.substr(middle + in.size()), inner.substr(0, middle)};
    if (name.starts_with("occurs(") || name.starts_with("deopt("))
        return {name.starts_with('o') ? Piece::Kind::Presence : Piece::Kind::Content, inner};
    return {Piece::Kind::Whole, name};
}

Vocabulary::Vocabulary(const std::vector<NamedVariable>& variables,
                       const std::map<std::string, Value>& constants) {
    for (const auto& [name, number] : constants)
        values_.emplace(keyOf(name), number);
    for (const NamedVariable& variable : variables) {
        add(variable);
        const Piece piece = pieceNamed(variable.name);
        if (piece.kind != Piece::Kind::Member)
            continue;
        const Value member =
            value(piece.member)
                .value_or(std::strtoll(std::string(piece.member).c_str(), nullptr, 10));
        sets_[keyOf(piece.whole)].push_back({member, variable.variable, std::string(piece.member)});
        // A member of an enumeration also goes by its number.
        indexOf_.emplace(
            keyOf('(' + std::to_string(member) + " in " + std::string(piece.whole) + ')'),
            variables_.size() - 1);
    }
}

const std::vector<Vocabulary::Member>* Vocabulary::set(std::string_view name) const {
    const auto found = sets_.find(keyOf(name));
    return found == sets_.end() ? nullptr : &found->second;
}

std::optional<Vocabulary::Optional> Vocabulary::optional(std::string_view name) const {
    const NamedVariable* const presence = variable("occurs(" + std::string(name) + ')');
    const NamedVariable* const content = variable("deopt(" + std::string(name) + ')');
    if (!presence || !content)
        return std::nullopt;
    return Optional{presence->variable, content->variable};
}

void Vocabulary::add(const NamedVariable& variable) {
    if (variable.valueNames &&
        (variables_.empty() || variables_.back().valueNames != variable.valueNames))
        for (const auto& [value, name] : *variable.valueNames)
            values_.emplace(keyOf(name), value);
    indexOf_[variable.name] = variables_.size();
    indexOf_.emplace(keyOf(variable.name), variables_.size());
    variables_.push_back(variable);
}

void Vocabulary::removeLast() {
    indexOf_.erase(variables_.back().name);
    indexOf_.erase(keyOf(variables_.back().name));
    variables_.pop_back();
}

std::size_t Vocabulary::phraseAt(std::string_view text) const {
    const auto isName = [&](std::string_view name) { return indexOf_.contains(std::string(name)); };
    if (const std::size_t length = quotedLength(text); length > 0)
        return isName(text.substr(1, length - 2)) ? length : 0;
    constexpr std::size_t longestBare = 80;
    text = text.substr(0, longestBare);
    std::size_t longest = 0;
    bool hasSpace = false;
    for (std::size_t end = 0;
         end < text.size() && (text[end] == ' ' || isWordCharacter(text[end]));) {
        hasSpace = hasSpace || text[end] == ' ';
        ++end;
        if (hasSpace && (end == text.size() || !isWordCharacter(text[end])) &&
            isName(text.substr(0, end)))
            longest = end;
    }
    return longest;
}

const NamedVariable* Vocabulary::variable(std::string_view name) const {
    auto found = indexOf_.find(std::string(name));
    if (found == indexOf_.end())
        found = indexOf_.find(keyOf(name));
    if (found == indexOf_.end() && !name.empty() && quotedLength(name) == name.size())
        found = indexOf_.find(std::string(name.substr(1, name.size() - 2)));
    return found == indexOf_.end() ? nullptr : &variables_[found->second];
}

std::optional<Value> Vocabulary::value(std::string_view name) const {
    const auto found = values_.find(keyOf(name));
    return found == values_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<NamedVariable> Vocabulary::array(std::string_view name) const {
    std::vector<NamedVariable> entries;
    for (const NamedVariable& variable : variables_) {
        const Piece piece = pieceNamed(variable.name);
        if (!name.empty() && piece.whole.starts_with(name) &&
            (piece.whole.size() == name.size()
                 ? piece.kind != Piece::Kind::Whole
                 : piece.whole.find_first_of("[.", name.size()) == name.size()))
            entries.push_back(variable);
    }
    return entries;
}

std::vector<std::pair<const NamedVariable*, std::size_t>>
Vocabulary::among(const std::vector<IntVar>& wanted) const {
    // Handles have no hash, but few variables share a name.
    std::unordered_map<std::string, std::vector<std::size_t>> byName;
    for (std::size_t i = 0; i < wanted.size(); ++i)
        byName[wanted[i].name()].push_back(i);
    std::vector<std::pair<const NamedVariable*, std::size_t>> found;
    for (const NamedVariable& each : variables_)
        for (const std::size_t i : byName[each.variable.name()])
            if (wanted[i].sameAs(each.variable))
                found.emplace_back(&each, i);
    return found;
}

std::string spell(const NamedVariable& variable, const std::vector<Interval>& values) {
    const Value longestList = variable.valueNames ? 7 : 2;
    std::string text;
    for (const auto [min, max] : values) {
        text += (text.empty() ? "" : ", ") + spellValue(variable, min);
        if (max - min >= longestList)
            text += ".." + spellValue(variable, max);
        else
            for (Value value = min + 1; value <= max; ++value)
                text += ", " + spellValue(variable, value);
    }
    return text;
}

} // namespace frond::cli
