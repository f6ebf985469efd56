#include "flatzinc/output.hpp"

#include <algorithm>
#include <ostream>
#include <utility>

namespace frond {
namespace detail::flatzinc {

std::vector<Interval> indexSetsOf(const Source& source, const Expr& annotation, std::size_t size) {
    const auto fail = [&](const char* cause) { return errorAt(source, annotation.offset, cause); };
    const std::span<const Expr> arguments = annotation.entries();
    if (arguments.size() != 1 || arguments[0].entries().empty() ||
        arguments[0].entries().size() > 100)
        throw fail("'output_array' takes one array of 1 to 100 index sets");
    std::vector<Interval> indexSets;
    double cells = 1;
    for (const Expr& set : arguments[0].entries()) {
        if (set.type != Type::Set || set.intervals().size() > 1)
            throw fail("an index set must be a range");
        const Interval range = set.intervals().empty() ? Interval{1, 0} : set.intervals()[0];
        const auto width =
            static_cast<std::uint64_t>(range.max) - static_cast<std::uint64_t>(range.min);
        cells *= range.min > range.max ? 0 : static_cast<double>(width) + 1;
        indexSets.push_back(range);
    }
    if (cells != static_cast<double>(size))
        throw fail("the index sets do not match the length of the array");
    return indexSets;
}

std::optional<FlatZincOutput> outputOf(const Source& source, const VariableItem& item,
                                       Variables& variables) {
    const bool isArray = item.isArray();
    if (const Expr* const unfit = item.annotation(isArray ? "output_var" : "output_array"))
        throw errorAt(source, unfit->offset,
                      "an array takes 'output_array', and a single variable 'output_var'");
    const Expr* const annotation = item.annotation(isArray ? "output_array" : "output_var");
    if (!annotation)
        return {};
    FlatZincOutput output{std::string(item.name), {}, {}, item.type == Type::Bool};
    if (isArray)
        output.indexSets = indexSetsOf(source, *annotation, item.length());
    if (item.sets)
        output.sets = item.sets->values;
    for (const Expr& scalar : item.value.scalars())
        output.variables.push_back(variables[scalar]);
    return output;
}

} // namespace detail::flatzinc

namespace {

template <class Item, class Spell>
std::string listed(const std::vector<Item>& items, Spell spell) {
    std::string text;
    const char* separator = "";
    for (const Item& item : items)
        text.append(std::exchange(separator, ", ")).append(spell(item));
    return text;
}

} // namespace

std::vector<std::vector<Value>> setsOf(const FlatZincOutput& output, const Result& result) {
    std::vector<std::vector<Value>> sets;
    std::size_t next = 0;
    for (const std::vector<Value>& possible : output.sets) {
        std::vector<Value>& held = sets.emplace_back();
        for (const Value value : possible)
            if (result.value(output.variables.at(next++)) == 1)
                held.push_back(value);
    }
    return sets;
}

void writeFlatZincSolution(std::ostream& out, const std::vector<FlatZincOutput>& outputs,
                           const Result& result) {
    if (!result.hasSolution())
        throw Error("there is no solution to write");
    // Numbers bypass the stream's formatting, which a locale could change.
    std::string text;
    for (const FlatZincOutput& output : outputs) {
        const std::vector<Interval>& indexSets = output.indexSets;
        text += output.name + " = ";
        if (!indexSets.empty()) {
            text += "array" + std::to_string(indexSets.size()) + "d(";
            for (const Interval range : indexSets)
                text += std::to_string(range.min) + ".." + std::to_string(range.max) + ", ";
            text += '[';
        }
        if (output.sets.empty()) {
            text += listed(output.variables, [&](const IntVar& variable) {
                const Value value = result.value(variable);
                return !output.isBoolean ? std::to_string(value) : value == 1 ? "true" : "false";
            });
        } else {
            text += listed(setsOf(output, result), [](const std::vector<Value>& set) {
                return '{' + listed(set, [](Value value) { return std::to_string(value); }) + '}';
            });
        }
        text += indexSets.empty() ? ";\n" : "]);\n";
    }
    out << text;
}

} // namespace frond
