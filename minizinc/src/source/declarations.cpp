#include "source/declarations.hpp"

#include "quote.hpp"

namespace frond::detail::minizinc {
namespace {

/// One entry of an array, or a single variable, as MiniZinc expressions.
struct Entry {
    /// Runs over all entries.
    std::string generators;
    std::string value;
    std::string name;
};

Entry entryOf(std::string_view identifier, std::size_t dimensions) {
    Entry entry{"frond_once in 1..1", std::string(identifier), literalOf(identifier)};
    for (std::size_t i = 1; i <= dimensions; ++i) {
        const std::string index = "frond_" + std::to_string(i);
        entry.generators += ", " + index + " in index_set";
        if (dimensions > 1)
            entry.generators += '_' + std::to_string(i) + "of" + std::to_string(dimensions);
        entry.generators.append("(").append(identifier).append(")");
        entry.value += (i == 1 ? "[" : ",") + index + (i == dimensions ? "]" : "");
        entry.name += std::string(i == 1 ? " ++ \"[\"" : " ++ \",\"") + " ++ show(" + index + ')' +
                      (i == dimensions ? " ++ \"]\"" : "");
    }
    return entry;
}

std::string naming(const std::string& generators, const std::string& call,
                   const std::string& name) {
    return "constraint forall(" + generators + ")(" + call + " :: frond_words([" + name + "]));\n";
}

/// Whether a domain could be part of an enumeration. Only then is it safe to list its values.
bool mayBeNamed(const Tokens& tokens, Span domain) {
    const auto isNumber = [&](std::size_t index) { return isDigit(tokens[index].front()); };
    return tokens[domain.first] != "int" && !isNumber(domain.first) && !isNumber(domain.end - 1) &&
           !tokens.contains(domain, "infinity");
}

/// Adding 0 turns a member of an enumeration into a number.
std::string namingOfValues(const std::string& domain, const std::string& number) {
    const std::string set = '(' + domain + ')';
    return "constraint if card" + set + " = 0 then true elseif show(min" + set + ") = show(min" +
           set + " + 0) then true else frond_values(" + number + ", [frond_1 | frond_1 in " + set +
           "]) :: frond_words([show(frond_1) | frond_1 in " + set + "]) endif;\n";
}

} // namespace

std::string literalOf(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text)
        literal.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
    return literal + '"';
}

std::string namingItems(const Tokens& tokens, Span item, std::size_t number) {
    constexpr std::size_t mostDimensions = 6;
    std::size_t dimensions = 0;
    if (tokens[item.first] == "array" && tokens[item.first + 1] == "[") {
        dimensions = tokens.split(tokens.inside(item.first + 1), {","}).size();
        item.first = tokens.skip(item.first + 1) + 1;
    }
    const std::optional<std::size_t> colon = tokens.find(item, {":"});
    if (tokens[item.first] != "var" || !colon || *colon == item.first + 1 ||
        tokens[*colon + 2] == "(" || dimensions > mostDimensions)
        return {};

    Entry entry = entryOf(tokens[*colon + 1], dimensions);
    Span type{item.first + 1, *colon};
    if (tokens[type.first] == "set")
        return naming(entry.generators + ", frond_member in ub(" + entry.value + ')',
                      "frond_boolean(frond_member in " + entry.value + ')',
                      "\"(\\(frond_member) in \" ++ " + entry.name + " ++ \")\"");
    std::string items;
    if (tokens[type.first] == "opt") {
        items = naming(entry.generators, "frond_boolean(occurs(" + entry.value + "))",
                       "\"occurs(\" ++ " + entry.name + " ++ \")\"");
        entry.value = "deopt(" + entry.value + ')';
        entry.name = "\"deopt(\" ++ " + entry.name + " ++ \")\"";
        ++type.first;
    }
    if (tokens[type.first] == "bool")
        return items + naming(entry.generators, "frond_boolean(" + entry.value + ')', entry.name);
    const std::string declaration = std::to_string(number);
    items += naming(entry.generators, "frond_integer(" + declaration + ", " + entry.value + ')',
                    entry.name);
    return mayBeNamed(tokens, type) ? items + namingOfValues(tokens.spell(type), declaration)
                                    : items;
}

} // namespace frond::detail::minizinc
