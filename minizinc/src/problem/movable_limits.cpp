#include "problem/movable_limits.hpp"

#include "model/builder.hpp"

#include <frond/linear.hpp>

#include <algorithm>

namespace frond::detail::minizinc {

MovableLimits::MovableLimits(const FlatPart& part, VariableOf variableOf)
    : variableOf_(std::move(variableOf)) {
    for (const flatzinc::ConstraintItem& item : part.constraints())
        if (item.name == "bool_clause" || item.name.ends_with("_imp") ||
            item.name.ends_with("_reif"))
            for (const flatzinc::Expr& scalar : item.arguments.back().scalars())
                if (scalar.isVariable)
                    consequences_.emplace(scalar.number, &item);
}

std::vector<Limit> MovableLimits::of(const flatzinc::Expr& on, const Site::Bound& bound,
                                     Value written) const {
    const auto only = [&](const flatzinc::Expr& control) {
        return control.isVariable && consequences_.count(control.number) == 1
                   ? consequences_.find(control.number)->second
                   : nullptr;
    };
    const flatzinc::ConstraintItem* item = only(on);
    if (item && item->name == "bool_clause" && item->arguments[0].entries().size() == 1 &&
        item->arguments[1].entries().size() == 1)
        item = only(item->arguments[0].entries().front());
    if (!item)
        return {};
    const std::string_view name = item->name.substr(0, item->name.rfind('_'));
    const std::vector<flatzinc::Expr>& sides = item->arguments;
    const auto term = [&](const flatzinc::Expr& scalar) {
        return scalar.isVariable ? LinearExpr(variableOf_(scalar)) : LinearExpr(scalar.number);
    };
    // The comparison is `excess <= 0` or `excess == 0`.
    LinearExpr excess;
    if (name == "int_lin_le" || name == "int_lin_eq") {
        for (std::size_t i = 0; i < sides[0].entries().size(); ++i)
            excess += sides[0].entries()[i].number * term(sides[1].entries()[i]);
        excess -= term(sides[2]);
    } else if ((name == "int_le" || name == "int_lt" || name == "int_eq") && !bound.mayBeScaled) {
        // The compiler divides a comparison of one variable by its factor.
        excess = term(sides[0]) - term(sides[1]) + (name == "int_lt" ? 1 : 0);
    }
    const std::vector<LinearExpr::Term>& terms = excess.terms();
    if (terms.empty() || name.ends_with("_eq") != (bound.direction == 0))
        return {};

    const auto moved = [&](Value direction, Value sign) {
        return Limit{
            written, direction,
            [excess, sign, isEquation = bound.direction == 0](Builder& builder, View slack) {
                const LinearExpr room = sign * builder.state().handle(slack.var());
                builder.require(isEquation ? excess == room : excess <= room, true, Fact::always());
            }};
    };
    if (bound.direction != 0)
        return {moved(bound.direction, 1)};
    // An equation may have been negated, which shows only if the source has no factor.
    const Value sign = terms.front().coefficient > 0 ? 1 : -1;
    if (bound.mayBeScaled || bound.subtracts ||
        std::any_of(terms.begin(), terms.end(),
                    [&](const LinearExpr::Term& each) { return each.coefficient * sign < 0; }))
        return {};
    return {moved(1, sign), moved(-1, -sign)};
}

} // namespace frond::detail::minizinc
