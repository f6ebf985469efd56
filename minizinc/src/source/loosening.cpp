#include "source/loosening.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

/// Whether it can be declared without its value, and compared with it entry by entry.
bool isSimple(const Shape& shape) {
    constexpr std::size_t mostDimensions = 6;
    const Shape& entry = shape.entry();
    return (entry.kind == Shape::Kind::Int || entry.kind == Shape::Kind::Bool) &&
           shape.indexSets.size() <= mostDimensions &&
           std::count(shape.indexSets.begin(), shape.indexSets.end(), "int") == 0;
}

/// Any other domain is part of the type.
bool isOfNumbers(const Outline& outline, const Shape& entry) {
    const Source source{"", entry.domain};
    const Tokens tokens(source);
    const std::vector<std::string>& enums = outline.enumerations();
    for (std::size_t i = 0; i < tokens.all().end; i = tokens.skip(i)) {
        const Shape* const parameter = outline.parameter(tokens[i]);
        const std::string_view type = parameter ? parameter->entry().domain : tokens[i];
        if (std::find(enums.begin(), enums.end(), type) != enums.end())
            return false;
    }
    return !entry.domain.empty() && !entry.isOptional && !entry.isSet;
}

std::string typeOf(const Shape& shape, bool keepsDomain) {
    std::string type;
    for (const std::string& set : shape.indexSets)
        type += (type.empty() ? "array[" : ", ") + set;
    const Shape& entry = shape.entry();
    return type + (type.empty() ? "var " : "] of var ") + (entry.isOptional ? "opt " : "") +
           (entry.isSet ? "set of " : "") +
           (entry.kind == Shape::Kind::Bool        ? "bool"
            : keepsDomain && !entry.domain.empty() ? entry.domain
                                                   : "int");
}

/// An empty range shows its ends.
std::string shownDomain(const std::string& domain) {
    const Source source{"", domain};
    const Tokens tokens(source);
    const std::vector<Span> ends = tokens.split(tokens.all(), {".."});
    if (ends.size() != 2 || tokens.find(tokens.all(), {"union", "diff", "intersect", "<"}))
        return "show(" + domain + ')';
    return "show(" + tokens.spell(ends[0]) + ") ++ \"..\" ++ show(" + tokens.spell(ends[1]) + ')';
}

void loosenValue(const Outline& outline, std::size_t number, const Assigned& value,
                 const std::string& type, EditsByFile& edits) {
    const Declared& declared = outline.variables()[number];
    Edits& file = edits[declared.item.file];
    std::string text = value.text;
    if (value.key) {
        text = "frond_given_" + std::to_string(number);
        edits[value.file].replace(*value.key, text);
        file.append(type + ": " + text + ";\n");
    } else if (const Stretch at = declared.value.value_or(declared.item);
               at.file != declared.item.file || at.span.end != declared.item.span.end) {
        edits[at.file].replace(outline.range({at.file, {at.span.first - 2, at.span.end}}),
                               "constraint true");
    }
    const auto [generators, selector, name] = entriesOf(declared);
    const std::string entry = "frond_value" + selector;
    const std::string each = underSwitch(2 * number + 1,
                                         name + ", if is_fixed(" + entry + ") then show(fix(" +
                                             entry + ")) else \"\" endif",
                                         declared.name + selector + " = " + entry);
    file.append("constraint" +
                underSwitch(2 * number + 1, R"("", "")",
                            "let { " + type + ": frond_value = " + text + " } in forall(" +
                                generators + ")(" + each + ')') +
                ";\n");
}

void loosenObjective(const Outline& outline, bool keepsObjective, Loosening& loosening) {
    const std::optional<Stretch> goal = outline.objective();
    if (!outline.solveItem())
        return;
    const auto [file, item] = *outline.solveItem();
    Edits& edits = loosening.edits[file];
    // Search annotations may need bounds.
    if (goal && keepsObjective) {
        edits.replace(outline.range({file, item.upTo(goal->span.first)}), "solve ");
        return;
    }
    edits.replace(outline.range({file, item}), "solve satisfy");
    if (goal)
        edits.append("constraint" +
                     underSwitch(loosening.objectiveSite, R"("", "")",
                                 "let { any: frond_value = " +
                                     outline.spell({file, goal->span.from(goal->span.first + 1)}) +
                                     " } in true") +
                     ";\n");
}

} // namespace

std::map<std::size_t, Assigned> valuesOfVariables(const Outline& outline,
                                                  const std::vector<const Source*>& data) {
    std::map<std::size_t, Assigned> values;
    const std::vector<Declared>& variables = outline.variables();
    for (std::size_t i = 0; i < variables.size(); ++i)
        if (const std::optional<Stretch>& at = variables[i].value)
            values[i] = {at->file, outline.tokens(*at).line(at->span.first - 2),
                         outline.spell(*at)};
    for (std::size_t file = 0; file < data.size(); ++file) {
        if (!data[file])
            continue;
        const Tokens tokens(*data[file]);
        for (const Span item : tokens.items()) {
            const Declared* const declared = outline.variable(tokens.assignedName(item));
            if (!declared || item.size() < 3)
                continue;
            const std::size_t quote = tokens[item.first].starts_with('"') ? 1 : 0;
            const Range name = rangeOf(tokens, {item.first, item.first + 1});
            values[static_cast<std::size_t>(declared - variables.data())] = {
                file, tokens.line(item.first), tokens.spell(item.from(item.first + 2)),
                Range{name.begin + quote, name.end - quote}};
        }
    }
    return values;
}

Loosening loosen(const Outline& outline, const std::map<std::size_t, Assigned>& values,
                 const Numbers& fixedDomains, bool keepsObjective) {
    Loosening loosening{{}, {}, {}, 2 * outline.variables().size()};
    for (std::size_t i = 0; i < outline.variables().size(); ++i) {
        const Declared& declared = outline.variables()[i];
        const Shape& entry = declared.shape.entry();
        const auto value = values.find(i);
        const bool isWritten = !outline.tokens(declared.item).contains(declared.type, "any");
        const bool losesDomain = !fixedDomains.contains(i) && isOfNumbers(outline, entry);
        // Without its value, a set needs a domain.
        if (!isWritten || !isSimple(declared.shape) || (entry.isSet && entry.domain.empty()) ||
            (!losesDomain && value == values.end()))
            continue;
        const std::string type = typeOf(declared.shape, !losesDomain);
        Edits& file = loosening.edits[declared.item.file];
        file.replace(outline.range(declared.item), type + ": " + declared.name);
        if (losesDomain) {
            loosening.domains.insert(i);
            const auto [generators, selector, name] = entriesOf(declared);
            // MiniZinc 2.10 crashes at a reified test for an empty range.
            const std::string domain = '(' + entry.domain + ')';
            std::string isWithin = "if " + domain + " = (1..0) then false else " + declared.name;
            isWithin.append(selector).append(" in ").append(domain).append(" endif");
            file.append("constraint let { string: frond_domain = " + shownDomain(entry.domain) +
                        " } in forall(" + generators + ")(" +
                        underSwitch(2 * i, name + ", frond_domain", isWithin) + ");\n");
        }
        if (value != values.end()) {
            loosening.values.insert(i);
            loosenValue(outline, i, value->second, type, loosening.edits);
        }
    }
    loosenObjective(outline, keepsObjective, loosening);
    if (!outline.variables().empty())
        loosening.edits[outline.variables().front().item.file].append(
            "include \"frond_explain.mzn\";\n");
    return loosening;
}

} // namespace frond::detail::minizinc
