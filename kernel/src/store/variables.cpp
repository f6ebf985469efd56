#include "store/variables.hpp"

namespace frond::detail {

VarId Variables::addDeclared(std::string name) {
    records_.push_back({permanentOwner, static_cast<std::uint32_t>(declared_.size())});
    names_.push_back(std::move(name));
    return declared_.emplace_back(records_.size() - 1);
}

VarId Variables::addHidden(Owner owner) {
    if (released_.empty()) {
        records_.push_back({owner});
        return static_cast<VarId>(records_.size() - 1);
    }
    const VarId var = released_.back();
    released_.pop_back();
    records_[var] = {owner};
    return var;
}

void Variables::release(VarId hidden) {
    records_[hidden] = {};
    released_.push_back(hidden);
}

std::string Variables::name(VarId var) const {
    if (isHidden(var))
        return std::string("hidden#").append(std::to_string(var));
    const std::uint32_t ordinal = records_[var].ordinal;
    return names_[ordinal].empty() ? std::string("_").append(std::to_string(ordinal + 1))
                                   : names_[ordinal];
}

void Variables::nameValues(VarId var, const std::map<Value, std::string>& names) {
    if (!newestValueNames_ || *newestValueNames_ != names)
        newestValueNames_ = std::make_shared<std::map<Value, std::string>>(names);
    valueNames_[var] = newestValueNames_;
}

std::string Variables::valueName(VarId var, Value value) const {
    if (const auto names = valueNames_.find(var); names != valueNames_.end())
        if (const auto name = names->second->find(value); name != names->second->end())
            return name->second;
    return std::to_string(value);
}

std::string Variables::describe(Fact fact) const {
    std::string text = name(fact.var());
    if (!fact.isBound())
        return text + (fact.isEqual() ? " == " : " != ") + valueName(fact.var(), fact.value());
    const View x = fact.view();
    return text + (x.isNegated() ? " <= " : " >= ") + valueName(x.var(), x.orient(fact.value()));
}

} // namespace frond::detail
