#include "shell/vocabulary.hpp"

namespace frond::cli {
namespace {

std::string keyOf(std::string_view name) {
    std::string key(name);
    std::erase_if(key, [](char c) { return c == ' ' || c == '\t'; });
    return key;
}

std::string spellValue(const NamedVariable& variable, Value value) {
    return variable.valueNames && variable.valueNames->contains(value)
               ? variable.valueNames->at(value)
               : std::to_string(value);
}

} // namespace

Vocabulary::Vocabulary(const std::vector<NamedVariable>& variables) {
    for (const NamedVariable& variable : variables)
        add(variable);
}

void Vocabulary::add(const NamedVariable& variable) {
    if (variable.valueNames &&
        (variables_.empty() || variables_.back().valueNames != variable.valueNames))
        for (const auto& [value, name] : *variable.valueNames)
            values_.emplace(keyOf(name), value);
    indexOf_[keyOf(variable.name)] = variables_.size();
    variables_.push_back(variable);
}

void Vocabulary::removeLast() {
    indexOf_.erase(keyOf(variables_.back().name));
    variables_.pop_back();
}

const NamedVariable* Vocabulary::variable(std::string_view name) const {
    const auto found = indexOf_.find(keyOf(name));
    return found == indexOf_.end() ? nullptr : &variables_[found->second];
}

std::optional<Value> Vocabulary::value(std::string_view name) const {
    const auto found = values_.find(keyOf(name));
    return found == values_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<NamedVariable> Vocabulary::array(std::string_view name) const {
    const std::string prefix = std::string(name) + '[';
    std::vector<NamedVariable> entries;
    for (const NamedVariable& variable : variables_)
        if (variable.name.starts_with(prefix))
            entries.push_back(variable);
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
