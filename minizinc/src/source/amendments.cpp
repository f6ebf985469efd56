#include "source/amendments.hpp"

#include "quote.hpp"
#include "source/declarations.hpp"

namespace frond::detail::minizinc {
namespace {

/// The token after what starts at `index` and has to stay a constant; else `index`.
std::size_t pastConstantContext(const Outline& outline, Stretch at, std::size_t index) {
    const Tokens& tokens = outline.tokens(at);
    const std::size_t end = at.span.end;
    static const std::set<std::string_view> arithmetic{
        "abs",       "constraint", "else",     "exists",   "forall",   "in",
        "int2float", "max",        "min",      "maximize", "minimize", "not",
        "sum",       "then",       "bool2int", "xor",      "if",       "elseif"};
    const std::string_view word = tokens[index];
    if (word == "where") {
        std::size_t after = index;
        while (after < end && tokens[after] != ")" && tokens[after] != "]" && tokens[after] != ",")
            after = tokens.skip(after);
        return after;
    }
    if (word == "if" || word == "elseif") {
        const std::size_t then = tokens.find({index + 1, end}, {"then"}).value_or(index);
        return outline.mentionedBy({at.file, {index, then}}).empty() ? then : index;
    }
    if (word == "let" && tokens[index + 1] == "{" &&
        !tokens.contains(tokens.inside(index + 1), "var"))
        return tokens.skip(index + 1);
    const bool isCall = tokens.isWord(index) && tokens[index + 1] == "(";
    return isCall && !arithmetic.contains(word) && !outline.variable(word) ? tokens.skip(index + 1)
                                                                           : index;
}

/// The token after a decimal constant that starts at `index`; else `index`.
std::size_t pastDecimal(const Outline& outline, const Tokens& tokens, std::size_t index) {
    const std::string_view word = tokens[index];
    if (isDecimal(word) && tokens[index - 1] != ".")
        return word.ends_with('e') || word.ends_with('E') ? index + 3 : index + 1;
    const Shape* const shape = outline.parameter(word);
    if (!shape || shape->entry().kind != Shape::Kind::Float || shape->entry().isSet)
        return index;
    if (shape->kind != Shape::Kind::Array)
        return index + 1;
    return tokens[index + 1] == "[" && !tokens.find(tokens.inside(index + 1), {".."})
               ? tokens.skip(index + 1)
               : index;
}

void hideDecimalsIn(const Outline& outline, Stretch at, EditsByFile& edits) {
    const Tokens& tokens = outline.tokens(at);
    for (std::size_t i = at.span.first; i < at.span.end;) {
        if (const std::size_t after = pastConstantContext(outline, at, i); after > i) {
            i = after;
            continue;
        }
        const std::size_t after = pastDecimal(outline, tokens, i);
        if (after > i && after <= at.span.end && tokens[after] != "^" && tokens[after] != ".." &&
            tokens[i - 1] != "..")
            edits[at.file].wrap(rangeOf(tokens, {i, after}), "", " * frond_one()");
        i = std::max(after, i + 1);
    }
}

/// Whether the type is an optional integer whose domain starts with a number and may be empty.
bool mayBeEmptyOptional(const Shape& type) {
    const std::string& domain = type.domain;
    if (!type.isOptional || type.isSet || domain.empty())
        return false;
    char* end = nullptr;
    const Value min = std::strtoll(domain.c_str(), &end, 10);
    if (end == domain.c_str() || !std::string_view(end).starts_with(".."))
        return false;
    const Value max = std::strtoll(end + 2, &end, 10);
    return (*end != '\0' || max < min) && domain.find("infinity") == std::string::npos;
}

} // namespace

EditsByFile hideDecimals(const Outline& outline) {
    EditsByFile edits;
    std::vector<Stretch> expressions = outline.constraints();
    for (const Declared& each : outline.variables())
        if (each.value)
            expressions.push_back(*each.value);
    if (const std::optional<Stretch> objective = outline.objective())
        expressions.push_back(*objective);
    std::erase_if(expressions, [&](Stretch at) { return outline.mentionedBy(at).empty(); });
    for (const auto& [file, item] : outline.functions())
        if (const std::optional<std::size_t> equals = outline.tokens(file).find(item, {"="});
            equals && outline.tokens(file).contains(item.upTo(*equals), "var"))
            expressions.push_back({file, item.from(*equals)});
    for (const Stretch at : expressions)
        hideDecimalsIn(outline, at, edits);
    for (auto& each : edits)
        each.second.append("include \"frond_explain.mzn\";\n");
    return edits;
}

EditsByFile allowEmptyOptionals(const Outline& outline) {
    EditsByFile edits;
    for (const Declared& each : outline.variables()) {
        const Tokens& tokens = outline.tokens(each.item);
        const std::optional<std::size_t> opt = tokens.find(each.type, {"opt"});
        const std::string& domain = each.shape.entry().domain;
        if (!opt || !mayBeEmptyOptional(each.shape.entry()))
            continue;
        const std::string ifEmpty = "if card(" + domain + ") = 0 then ";
        const Entries entries = entriesOf(each);
        Edits& file = edits[each.item.file];
        file.replace(rangeOf(tokens, each.type.from(*opt + 1)),
                     std::string(ifEmpty).append("1..1 else ").append(domain).append(" endif"));
        file.append("constraint " + ifEmpty + "forall(" + entries.generators + ")(absent(" +
                    each.name + entries.selector + ")) else true endif;\n");
    }
    return edits;
}

} // namespace frond::detail::minizinc
