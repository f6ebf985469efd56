#include "source/bounds.hpp"

#include "quote.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

/// The expression that shows a side, or nothing.
std::string shownConstant(const Tokens& tokens, const Site& site, Span side) {
    const std::string text = tokens.spell(side);
    const auto parameterCalled = [&](std::string_view name) {
        return std::find_if(site.parameters.begin(), site.parameters.end(),
                            [&](const Shown& each) { return each.name == name; });
    };
    if (const auto whole = parameterCalled(text); whole != site.parameters.end())
        return whole->expression;
    for (std::size_t i = side.first; i < side.end; ++i) {
        const std::string_view token = tokens[i];
        if (!std::all_of(token.begin(), token.end(), isDigit) && token != "+" && token != "-" &&
            token != "*" && parameterCalled(token) == site.parameters.end())
            return {};
    }
    return "show(" + text + ')';
}

} // namespace

std::optional<Site::Bound> boundOf(const Outline& outline, const Site& site, Span text) {
    const Tokens& tokens = outline.tokens(site.whole);
    const std::optional<std::size_t> sign = tokens.find(text, {"<", ">", "="});
    if (!sign || *sign == text.first || tokens[*sign - 1] == "!" ||
        tokens.find(text, {"->", "<-", "<->", "\\/", "/\\", "xor", "not", "let", "→", "←", "↔", "∨",
                           "∧", "¬"}))
        return {};
    const Span left = text.upTo(*sign);
    const Span right = text.from(*sign + (tokens[*sign + 1] == "=" ? 2 : 1));
    if (right.first >= right.end)
        return {};
    Site::Bound bound{shownConstant(tokens, site, right), tokens[*sign] == "<"   ? 1
                                                          : tokens[*sign] == ">" ? -1
                                                                                 : 0};
    Span variables = left;
    if (bound.expression.empty()) {
        bound = {shownConstant(tokens, site, left), -bound.direction};
        variables = right;
    }
    std::size_t mentions = 0;
    for (std::size_t i = variables.first; i < variables.end; ++i) {
        mentions += outline.variable(tokens[i]) ? 1 : 0;
        // Fractions are cleared by a factor too.
        const Shape* const parameter = outline.parameter(tokens[i]);
        if (isDecimal(tokens[i]) || tokens[i] == "/" ||
            (parameter && parameter->entry().kind == Shape::Kind::Float))
            return {};
    }
    bound.mayBeScaled = mentions > 1 || tokens.contains(variables, "*");
    bound.subtracts = tokens.contains(variables, "-");
    return bound.expression.empty() ? std::nullopt : std::optional(bound);
}

} // namespace frond::detail::minizinc
