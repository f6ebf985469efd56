#include "flatzinc/variables.hpp"

#include <frond/logic.hpp>
#include <frond/member.hpp>

#include <algorithm>

namespace frond::detail::flatzinc {
namespace {

bool hasEmptyDomain(const VariableItem& item) {
    return item.domain && std::all_of(item.domain->begin(), item.domain->end(),
                                      [](Interval part) { return part.min > part.max; });
}

} // namespace

void requireRepresentable(const Summary& constants) {
    if (constants.max > maxValue || constants.min < -maxValue)
        throw Error(std::to_string(constants.max > maxValue ? constants.max : constants.min) +
                    " lies beyond the range of values, -2^60..2^60");
}

std::optional<Constraint> Variables::declare(const VariableItem& item, std::string name) {
    const std::span<const Expr> scalars = item.value.scalars();
    if (!item.isNew) {
        if (!item.domain)
            return {};
        std::vector<Constraint> parts;
        parts.reserve(scalars.size());
        for (const Expr& scalar : scalars)
            parts.push_back(within((*this)[scalar], *item.domain));
        return allOf(std::move(parts));
    }

    if (name.empty() && !item.annotation("var_is_introduced"))
        name = item.name;
    if (item.value.type == Type::Array)
        for (std::size_t i = 1; i <= scalars.size(); ++i)
            declared_.emplace_back(create(item, name + '[' + std::to_string(i) + ']'));
    else
        declared_.emplace_back(create(item, std::move(name)));
    if (hasEmptyDomain(item) && !scalars.empty())
        return anyOf({});
    return {};
}

void Variables::declarePermanently(const VariableItem& item, std::optional<IntVar>* twin,
                                   std::string name) {
    if (twin && *twin) {
        declared_.push_back(*twin);
        return;
    }
    if (const std::optional<Constraint> rest = declare(item, std::move(name)))
        model_.postPermanent(*rest);
    if (twin)
        *twin = (*this)[item.value];
}

void Variables::declareAs(Condition meaning) {
    meanings_.emplace(declared_.size(), std::move(meaning));
    declared_.emplace_back();
}

Constraint Variables::literal(const Expr& boolean, bool value) {
    if (const auto found = meanings_.find(boolean.number);
        boolean.isVariable && found != meanings_.end())
        return value ? found->second : !Constraint(found->second);
    return value ? Condition{(*this)[boolean], Relation::AtLeast, 1}
                 : Condition{(*this)[boolean], Relation::AtMost, 0};
}

IntVar Variables::create(const VariableItem& item, std::string name) {
    if (item.type == Type::Bool)
        return model_.boolVar(std::move(name));
    if (!item.domain)
        return model_.intVar(-maxValue, maxValue, std::move(name));
    if (hasEmptyDomain(item))
        return model_.intVar(0, 0, std::move(name));
    return model_.intVarIn(*item.domain, std::move(name));
}

const IntVar& Variables::operator[](const Expr& scalar) {
    const Value number = scalar.number;
    if (!scalar.isVariable)
        requireRepresentable(scalar.summary());
    if (standIns_)
        return standIns_(scalar);
    if (scalar.isVariable) {
        std::optional<IntVar>& variable = declared_[static_cast<std::size_t>(number)];
        if (!variable) {
            const Condition isTrue{variable.emplace(model_.boolVar()), Relation::AtLeast, 1};
            model_.postPermanent(iff(isTrue, meanings_.extract(number).mapped()));
        }
        return *variable;
    }
    if (const auto found = constants_.find(number); found != constants_.end())
        return found->second;
    return constants_.emplace(number, model_.intVar(number, number, std::to_string(number)))
        .first->second;
}

} // namespace frond::detail::flatzinc
