#include "words/glossary.hpp"

namespace frond {

using namespace detail;

std::string Wording::value(VarId var, Value value) const {
    if (const auto names = glossary_->valueNames.find(var); names != glossary_->valueNames.end())
        if (const auto name = names->second->find(value); name != names->second->end())
            return name->second;
    return std::to_string(value);
}

std::string Wording::condition(const Condition& condition) const {
    constexpr std::array symbols{" == ", " != ", " >= ", " <= "};
    const VarId var = Access::id(condition.variable);
    return name(var) + symbols.at(static_cast<std::size_t>(condition.relation)) +
           value(var, condition.value);
}

std::string Wording::constraint(const Definition& definition) const {
    const std::optional<Condition> simple = definition.asCondition();
    return simple && glossary_->valueNames.contains(Access::id(simple->variable))
               ? condition(*simple)
               : definition.text();
}

Citation Wording::citation(Owner owner) const {
    const Posting& posting = engine_->postings()[owner];
    if (const auto found = glossary_->citations.find(posting.serial);
        found != glossary_->citations.end())
        return found->second;
    return {.name = posting.label, .text = constraint(*posting.definition)};
}

Citation cite(const Model& model, const ConstraintId& id) {
    ModelState& state = Access::state(model);
    const Owner owner = state.owner(id);
    if (owner == permanentOwner)
        throw Error("the text of a permanent constraint is not kept");
    return Wording(state).citation(owner);
}

} // namespace frond
