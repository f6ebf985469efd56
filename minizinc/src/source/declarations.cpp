#include "source/declarations.hpp"

#include "quote.hpp"

#include <algorithm>

namespace frond::detail::minizinc {
namespace {

Entries intoArray(Entries entries, const std::string& variable, std::size_t dimensions) {
    const std::string array = variable + entries.selector;
    for (std::size_t i = 0; i < dimensions; ++i) {
        const std::string index = "frond_" + std::to_string(entries.generators.size());
        const char* const opener = i == 0 ? "[" : ",";
        entries.generators += ", " + index + " in " + indexSetOf(array, i, dimensions);
        entries.selector += opener + index;
        entries.name += " ++ " + literalOf(opener) + " ++ show(" + index + ')';
    }
    entries.selector += ']';
    entries.name += " ++ \"]\"";
    return entries;
}

void addStrands(const Shape& shape, bool inVariable, const std::string& variable, Strand strand,
                std::vector<Strand>& strands) {
    constexpr std::size_t mostDimensions = 6;
    inVariable |= shape.isVariable;
    if (shape.kind == Shape::Kind::Array && shape.indexSets.size() <= mostDimensions) {
        strand.entries = intoArray(strand.entries, variable, shape.indexSets.size());
        addStrands(shape.entry(), inVariable, variable, strand, strands);
    } else if (shape.kind == Shape::Kind::Structure) {
        for (const Shape& part : shape.parts) {
            Strand inner = strand;
            // `t.1.2` would be read as a number.
            inner.entries.selector += " ." + part.field;
            inner.entries.name += " ++ " + literalOf('.' + part.field);
            addStrands(part, inVariable, variable, std::move(inner), strands);
        }
    } else if (inVariable && (shape.kind == Shape::Kind::Int || shape.kind == Shape::Kind::Bool)) {
        if (shape.isOptional && !shape.isSet)
            strands.push_back(
                {strand.declaration, Strand::Kind::Presence, true, {}, strand.entries});
        strand.kind = shape.isSet        ? Strand::Kind::Member
                      : shape.isOptional ? Strand::Kind::Content
                                         : Strand::Kind::Plain;
        strand.isBoolean = shape.isSet || shape.kind == Shape::Kind::Bool;
        strand.domain = shape.domain;
        strands.push_back(std::move(strand));
    }
}

/// Whether a domain could be part of an enumeration. Only then is it safe to list its values.
bool mayBeNamed(const std::string& domain) {
    const auto lastWord = std::find_if_not(domain.rbegin(), domain.rend(), isWordCharacter).base();
    return !domain.empty() && !isDigit(domain.front()) &&
           (lastWord == domain.end() || !isDigit(*lastWord)) &&
           domain.find("infinity") == std::string::npos;
}

} // namespace

Entries entriesOf(const Declared& declared) {
    const Entries whole{.name = literalOf(declared.name)};
    return declared.shape.kind == Shape::Kind::Array
               ? intoArray(whole, declared.name, declared.shape.indexSets.size())
               : whole;
}

std::vector<Strand> strandsOf(const Outline& outline) {
    std::vector<Strand> strands;
    for (std::size_t i = 0; i < outline.variables().size(); ++i) {
        const Declared& each = outline.variables()[i];
        addStrands(each.shape, false, each.name,
                   {.declaration = i, .domain = {}, .entries = {.name = literalOf(each.name)}},
                   strands);
    }
    return strands;
}

std::string markerOf(const Outline& outline, const Strand& strand, std::size_t number,
                     bool withNames) {
    auto [generators, value, name] = strand.entries;
    value.insert(0, outline.variables()[strand.declaration].name);
    if (strand.kind == Strand::Kind::Member) {
        generators += ", frond_member in ub(" + value + ')';
        value = "frond_member in " + value;
        name = R"(show(frond_member + 0) ++ " " ++ )" + name;
    } else if (strand.kind == Strand::Kind::Presence) {
        value = "occurs(" + value + ')';
    } else if (strand.kind == Strand::Kind::Content) {
        value = "frond_content(" + value + ')';
    }
    const auto listOf = [over = generators](const std::string& each) {
        return '[' + each + " | " + over + ']';
    };
    std::string item =
        (strand.isBoolean ? "constraint frond_booleans(" : "constraint frond_integers(") +
        std::to_string(number) + ", " + listOf(value) + ')';
    if (withNames || strand.kind == Strand::Kind::Member)
        item += " :: frond_words(" + listOf(name) + ')';
    item += ";\n";
    if (withNames && mayBeNamed(strand.domain))
        item += namesOfValues(strand.domain, static_cast<Value>(number));
    return item;
}

// Adding 0 turns a member of an enumeration into a number.
std::string namesOfValues(const std::string& set, Value number) {
    const std::string values = '(' + set + ')';
    return "constraint if card" + values + " = 0 then true elseif show(min" + values +
           ") = show(min" + values + " + 0) then true else frond_values(" + std::to_string(number) +
           ", [frond_1 | frond_1 in " + values + "]) :: frond_words([show(frond_1) | frond_1 in " +
           values + "]) endif;\n";
}

} // namespace frond::detail::minizinc
