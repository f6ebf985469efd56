// FlatZinc's constraints on sets, as constraints on their Booleans.

#include "flatzinc/call.hpp"
#include "flatzinc/sets.hpp"
#include "store/intervals.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace frond::detail::flatzinc {
namespace {

Expr constant(bool value) {
    return {.type = Type::Bool, .number = value ? 1 : 0};
}

class SetCall {
public:
    /// `holds` is the Boolean that says whether a relation does.
    SetCall(std::span<const Expr> arguments, Expr holds, ItemWriter& writer)
        : arguments_(arguments), holds_(std::move(holds)), writer_(writer) {
        for (const Expr& argument : arguments)
            for (const Expr& scalar : argument.scalars())
                if (scalar.type == Type::Set)
                    sets_.emplace_back(scalar, writer);
    }

    void card() {
        const Members& set = sets_[0];
        if (!arguments_[0].isVariable) {
            if (intersect(set.range(), {{-maxValue, maxValue}}) != set.range())
                throw Error("the set goes beyond the range of values, -2^60..2^60");
            return writer_.call("int_eq", {{.number = countValues(set.range())}, arguments_[1]});
        }
        const Expr ones = writer_.array(std::vector(set.open().size(), Expr{.number = 1}));
        writer_.call("bool_lin_eq", {ones, writer_.array(set.booleans()), arguments_[1]});
    }

    void contains() {
        const Expr& x = arguments_[0];
        const Members& set = sets_[0];
        if (!x.isVariable)
            return writer_.call("frond_bool_twins", {set.has(x.number), holds_});
        std::vector<Expr> ways;
        for (const Value value : set.open()) {
            const Expr isTaken = defined("int_eq_reif", x, {.number = value});
            implies({holds_, isTaken}, {set.has(value)});
            if (!isRequired())
                ways.push_back(both("array_bool_and", isTaken, set.has(value)));
        }
        if (isRequired())
            writer_.call("set_in", {x, writer_.compound(Type::Set, {.intervals = set.range()})});
        else
            writer_.call("array_bool_or", {writer_.array(std::move(ways)), holds_});
    }

    /// The third set is the junction of the others.
    void join(std::string_view junction) {
        for (const Value value : values())
            writer_.call(junction, {writer_.array({sets_[0].has(value), sets_[1].has(value)}),
                                    sets_[2].has(value)});
    }
    /// Each value is in the third set if it is so compared in the second and the first.
    void combine(std::string_view comparison) {
        for (const Value value : values())
            writer_.call(comparison,
                         {sets_[1].has(value), sets_[0].has(value), sets_[2].has(value)});
    }

    /// The comparison holds for every value, or if not `isForAll`, for some.
    void compare(std::string_view comparison, bool isForAll) {
        std::vector<Expr> parts;
        for (const Value value : values()) {
            if (isForAll && isRequired())
                writer_.call(comparison, {sets_[0].has(value), sets_[1].has(value), holds_});
            else
                parts.push_back(defined(comparison, sets_[0].has(value), sets_[1].has(value)));
        }
        writer_.call(isForAll ? "array_bool_and" : "array_bool_or",
                     {writer_.array(std::move(parts)), holds_});
    }
    void swapSides() { std::swap(sets_[0], sets_[1]); }

    /// Sets are ordered as the sorted lists of their values. So at the least value that only one
    /// has, that one comes first unless the other has ended.
    void order(bool mayBeEqual) {
        // Of the values above the one in hand.
        Expr isBefore = constant(mayBeEqual);
        Expr hasLeft = constant(false);
        Expr hasRight = constant(false);
        std::vector<Value> all = values();
        std::ranges::reverse(all);
        for (const Value value : all) {
            const Expr left = sets_[0].has(value);
            const Expr right = sets_[1].has(value);
            const Expr isLeftOnly = defined("bool_lt_reif", right, left);
            const Expr isRightOnly = defined("bool_lt_reif", left, right);
            const Expr above = std::exchange(isBefore, writer_.newBoolean());
            implies({above}, {isLeftOnly, isRightOnly, isBefore});
            implies({isBefore}, {isLeftOnly, isRightOnly, above});
            implies({isLeftOnly, hasRight}, {isBefore});
            implies({isLeftOnly, isBefore}, {hasRight});
            implies({isRightOnly}, {hasLeft, isBefore});
            implies({isRightOnly, hasLeft, isBefore}, {});
            hasLeft = both("array_bool_or", hasLeft, left);
            hasRight = both("array_bool_or", hasRight, right);
        }
        writer_.call("bool_eq", {isBefore, holds_});
    }

    void element() {
        const std::span choices = std::span(sets_).first(sets_.size() - 1);
        const Interval places{1, std::ssize(choices)};
        writer_.call("set_in",
                     {arguments_[0], writer_.compound(Type::Set, {.intervals = {places}})});
        for (const Value value : choices.empty() ? std::vector<Value>() : values()) {
            std::vector<Expr> booleans;
            for (const Members& choice : choices)
                booleans.push_back(choice.has(value));
            writer_.call(
                "array_var_bool_element",
                {arguments_[0], writer_.array(std::move(booleans)), sets_.back().has(value)});
        }
    }

private:
    /// Those that matter, in order. A constant set may be vast, so one value stands for each
    /// stretch in which no set changes.
    [[nodiscard]] std::vector<Value> values() const {
        std::vector<Value> all;
        std::vector<Interval> parts;
        for (const Members& set : sets_) {
            all.insert(all.end(), set.open().begin(), set.open().end());
            parts.insert(parts.end(), set.range().begin(), set.range().end());
        }
        const IntervalSet held = unite(parts);
        for (const auto [min, max] : parts) {
            all.push_back(min);
            if (!std::ranges::binary_search(held, max, {}, &Interval::max))
                all.push_back(max + 1);
        }
        std::ranges::sort(all);
        all.erase(std::unique(all.begin(), all.end()), all.end());
        return all;
    }

    [[nodiscard]] bool isRequired() const { return !holds_.isVariable && holds_.number == 1; }
    Expr defined(std::string_view comparison, const Expr& left, const Expr& right) {
        Expr result = writer_.newBoolean();
        writer_.call(comparison, {left, right, result});
        return result;
    }
    Expr both(std::string_view junction, const Expr& left, const Expr& right) {
        Expr result = writer_.newBoolean();
        writer_.call(junction, {writer_.array({left, right}), result});
        return result;
    }
    void implies(std::vector<Expr> all, std::vector<Expr> some) {
        writer_.call("bool_clause",
                     {writer_.array(std::move(some)), writer_.array(std::move(all))});
    }

    std::span<const Expr> arguments_;
    Expr holds_;
    ItemWriter& writer_;
    /// All that the arguments name, in order.
    std::vector<Members> sets_;
};

struct SetBuiltin {
    std::vector<Parameter> parameters;
    void (*write)(SetCall&);
    bool isRelation = true;
};

const SetBuiltin* setBuiltin(std::string_view name) {
    using takes::term, takes::var;
    constexpr Parameter set{.type = Type::Set, .isVariable = true};
    constexpr Parameter sets{.type = Type::Set, .isArray = true, .isVariable = true};
    static const SetBuiltin element{{var, sets, set}, [](SetCall& c) { c.element(); }, false};
    // clang-format off
    static const std::map<std::string_view, SetBuiltin> all{
        {"set_in", {{term, set}, [](SetCall& c) { c.contains(); }}},
        {"set_eq", {{set, set}, [](SetCall& c) { c.compare("bool_eq_reif", true); }}},
        {"set_ne", {{set, set}, [](SetCall& c) { c.compare("bool_xor", false); }}},
        {"set_subset", {{set, set}, [](SetCall& c) { c.compare("bool_le_reif", true); }}},
        {"set_superset", {{set, set},
            [](SetCall& c) { c.swapSides(); c.compare("bool_le_reif", true); }}},
        {"set_le", {{set, set}, [](SetCall& c) { c.order(true); }}},
        {"set_lt", {{set, set}, [](SetCall& c) { c.order(false); }}},
        {"set_card", {{set, term}, [](SetCall& c) { c.card(); }, false}},
        {"set_union", {{set, set, set}, [](SetCall& c) { c.join("array_bool_or"); }, false}},
        {"set_intersect", {{set, set, set}, [](SetCall& c) { c.join("array_bool_and"); }, false}},
        {"set_diff", {{set, set, set}, [](SetCall& c) { c.combine("bool_lt_reif"); }, false}},
        {"set_symdiff", {{set, set, set}, [](SetCall& c) { c.combine("bool_xor"); }, false}},
        {"array_set_element", element},
        {"array_var_set_element", element},
        {"array_var_set_element_nonshifted", element},
    };
    // clang-format on
    const auto found = all.find(name);
    return found == all.end() ? nullptr : &found->second;
}

} // namespace

bool lowerSets(const Source& source, const ConstraintItem& item, ItemWriter& writer) {
    std::string_view name = item.name;
    if (name.find("set_") == std::string_view::npos)
        return false;
    const bool isHalf = name.ends_with("_imp");
    const bool isReified = isHalf || name.ends_with("_reif");
    name = name.substr(0, isReified ? name.rfind('_') : name.size());
    const SetBuiltin* const builtin = setBuiltin(name);
    const std::vector<Expr>& arguments = item.arguments;
    // Membership of a constant set needs no Booleans.
    if (builtin == nullptr || (isReified && !builtin->isRelation) ||
        (name == "set_in" && (arguments.size() < 2 || !arguments[1].isVariable)))
        return false;

    const std::size_t arity = builtin->parameters.size() + (isReified ? 1 : 0);
    if (arguments.size() != arity)
        throw wrongArity(source, item.offset, item.name, arity, arguments.size());
    for (std::size_t i = 0; i < arity; ++i)
        checkArgument(source, item.name, arguments, i,
                      i < builtin->parameters.size() ? builtin->parameters[i] : takes::boolean);

    const Expr holds = isHalf ? writer.newBoolean() : isReified ? arguments.back() : constant(true);
    SetCall call(arguments, holds, writer);
    builtin->write(call);
    if (isHalf)
        writer.call("bool_clause", {writer.array({holds}), writer.array({arguments.back()})});
    return true;
}

} // namespace frond::detail::flatzinc
