#include "flatzinc/sets.hpp"

#include "store/intervals.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail::flatzinc {
namespace {

bool isArrayOfSets(const Expr& expression) {
    return expression.type == Type::Array && expression.summary().hasOnly(Type::Set);
}

/// A set's values are decided one by one, so the choice among sets makes no sense here.
Expr lowerSearch(const Expr& search, ItemWriter& writer) {
    const auto named = [&](std::string_view name, std::vector<Expr> arguments = {}) {
        return writer.compound(Type::Annotation, {.text = name, .entries = std::move(arguments)});
    };
    const std::string_view choice = search.entries()[2].text();
    std::vector<Expr> booleans;
    for (const Expr& set : search.entries()[0].entries()) {
        std::vector<Expr> own = Members(set, writer).booleans();
        if (choice.ends_with("_max"))
            std::ranges::reverse(own);
        booleans.insert(booleans.end(), own.begin(), own.end());
    }
    return named("bool_search",
                 {writer.array(std::move(booleans)), named("input_order"),
                  named(choice.starts_with("outdomain") ? "indomain_min" : "indomain_max")});
}

Expr lowerWarmStart(const Expr& start, ItemWriter& writer) {
    const std::span<const Expr> sets = start.entries()[0].entries();
    const std::span<const Expr> hints = start.entries()[1].entries();
    std::vector<Expr> booleans;
    std::vector<Expr> values;
    for (std::size_t i = 0; i < std::min(sets.size(), hints.size()); ++i) {
        const Members members(sets[i], writer);
        const Members hint(hints[i], writer);
        for (const Value value : members.open()) {
            booleans.push_back(members.has(value));
            values.push_back(hint.has(value));
        }
    }
    return writer.compound(Type::Annotation, {.text = start.text(),
                                              .entries = {writer.array(std::move(booleans)),
                                                          writer.array(std::move(values))}});
}

} // namespace

Members::Members(const Expr& set, ItemWriter& writer)
    : set_(set), range_(unite({set.intervals().begin(), set.intervals().end()})) {
    if (set.isVariable)
        for (const auto [min, max] : range_)
            for (Value value = min; value <= max; ++value)
                open_.push_back(value);
    writer.countEntries(set.intervals().size() + open_.size());
}

Expr Members::has(Value value) const {
    const auto part = std::ranges::lower_bound(range_, value, {}, &Interval::max);
    const bool mayHold = part != range_.end() && part->min <= value;
    if (!mayHold || !set_.isVariable)
        return {.type = Type::Bool, .offset = set_.offset, .number = mayHold ? 1 : 0};
    return {.type = Type::Bool,
            .isVariable = true,
            .offset = set_.offset,
            .number = set_.number + (std::ranges::lower_bound(open_, value) - open_.begin())};
}

std::vector<Expr> Members::booleans() const {
    std::vector<Expr> all;
    all.reserve(open_.size());
    for (const Value value : open_)
        all.push_back(has(value));
    return all;
}

Expr newSet(const std::vector<Interval>& domain, bool isDefined, ItemWriter& writer) {
    Expr set = writer.compound(Type::Set, {.intervals = unite(domain)});
    const Value size = countValues(set.parts->intervals);
    // Before any is made, since a domain can be vast.
    writer.countEntries(static_cast<std::size_t>(size));
    for (Value i = 0; i < size; ++i)
        set.number = writer.newBoolean(isDefined).number - i;
    set.isVariable = size > 0;
    return set;
}

bool lowerSets(VariableItem& item, ItemWriter& writer) {
    if (const auto domain = std::exchange(item.domain, std::nullopt); domain && !item.isNew) {
        const Members allowed(writer.compound(Type::Set, {.intervals = *domain}), writer);
        for (const Expr& set : item.value.scalars()) {
            const Members members(set, writer);
            if (!set.isVariable && intersect(members.range(), allowed.range()) != members.range())
                writer.call("bool_clause", {writer.array({}), writer.array({})});
            for (const Value value : members.open())
                if (allowed.has(value).number == 0)
                    writer.call("bool_eq", {members.has(value), allowed.has(value)});
        }
    }
    if (!item.annotation("output_var") && !item.annotation("output_array"))
        return false;

    std::vector<Expr> booleans;
    item.sets = {.isArray = item.value.type == Type::Array};
    for (const Expr& set : item.value.scalars()) {
        const Members members(set, writer);
        std::vector<Value>& values = item.sets->values.emplace_back();
        for (const auto [min, max] : members.range()) {
            if (min < -maxValue || max > maxValue)
                throw Error("a set for output goes beyond the range of values, -2^60..2^60");
            writer.countEntries(static_cast<std::size_t>(max - min + 1));
            for (Value value = min; value <= max; ++value)
                booleans.push_back(members.has(values.emplace_back(value)));
        }
    }
    item.value = writer.array(std::move(booleans));
    item.type = Type::Bool;
    item.isNew = false;
    return true;
}

Expr lowerSets(const Expr& annotation, ItemWriter& writer) {
    const std::span<const Expr> arguments = annotation.entries();
    if (annotation.isAnnotation("set_search") && arguments.size() >= 3 &&
        isArrayOfSets(arguments[0]))
        return lowerSearch(annotation, writer);
    if (annotation.isAnnotation("warm_start") && arguments.size() == 2 &&
        std::ranges::all_of(arguments, isArrayOfSets))
        return lowerWarmStart(annotation, writer);
    const bool isSequence =
        annotation.isAnnotation("seq_search") || annotation.isAnnotation("warm_start_array");
    if (!isSequence || arguments.size() != 1 || arguments[0].type != Type::Array)
        return annotation;
    std::vector<Expr> parts;
    for (const Expr& part : arguments[0].entries())
        parts.push_back(lowerSets(part, writer));
    return writer.compound(
        Type::Annotation, {.text = annotation.text(), .entries = {writer.array(std::move(parts))}});
}

} // namespace frond::detail::flatzinc
