#include "flatzinc/shorthands.hpp"

#include <algorithm>

namespace frond::detail::flatzinc {
namespace {

std::optional<Shorthand> comparisonIn(const ConstraintItem& item) {
    const Expr& left = item.arguments[0];
    const Expr& right = item.arguments[1];
    if (left.isVariable == right.isVariable)
        return {};
    const Expr& subject = left.isVariable ? left : right;
    const Value value =
        std::clamp((left.isVariable ? right : left).number, -2 * maxValue, 2 * maxValue);
    const Relation below = left.isVariable ? Relation::AtMost : Relation::AtLeast;
    if (item.name == "int_eq_reif")
        return {{subject, Relation::Equal, value}};
    if (item.name == "int_ne_reif")
        return {{subject, Relation::NotEqual, value}};
    if (item.name == "int_le_reif")
        return {{subject, below, value}};
    if (item.name == "int_lt_reif")
        return {{subject, below, left.isVariable ? value - 1 : value + 1}};
    return {};
}

} // namespace

void Shorthands::note(const VariableItem& item) {
    if (item.isNew)
        isEligible_.resize(isEligible_.size() + item.value.scalars().size(),
                           item.value.type == Type::Bool && item.annotation("var_is_introduced"));
}

void Shorthands::note(const ConstraintItem& item) {
    const std::vector<Expr>& arguments = item.arguments;
    // A sum needs a variable.
    if (item.name == "bool2int" && arguments[0].isVariable) {
        isEligible_[static_cast<std::size_t>(arguments[0].number)] = false;
        definitions_.erase(arguments[0].number);
    }
    if (arguments.size() != 3 || !arguments[2].isVariable)
        return;
    const Value boolean = arguments[2].number;
    if (const std::optional<Shorthand> shorthand = comparisonIn(item);
        shorthand && isEligible_[static_cast<std::size_t>(boolean)] &&
        shorthand->subject.number < boolean)
        definitions_.try_emplace(boolean, Definition{*shorthand, item.offset});
}

const Shorthand* Shorthands::declaredBy(const VariableItem& item) const {
    const auto found = item.isNew && item.value.isVariable ? definitions_.find(item.value.number)
                                                           : definitions_.end();
    return found == definitions_.end() ? nullptr : &found->second.shorthand;
}

bool Shorthands::isDefinition(const ConstraintItem& item) const {
    const auto found = definitions_.find(item.arguments.back().number);
    return item.arguments.back().isVariable && found != definitions_.end() &&
           found->second.offset == item.offset;
}

} // namespace frond::detail::flatzinc
