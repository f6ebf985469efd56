#pragma once

#include "store/event.hpp"

#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

namespace frond::detail {

/// What is known about each variable other than its domain.
class Variables {
public:
    /// Variable 0 is the constant 0.
    Variables() : records_(1, {.owner = permanentOwner}) {}

    /// A declared variable never takes the id of a released one, so ids follow declaration.
    VarId addDeclared(std::string name);
    VarId addHidden(Owner owner);
    void release(VarId hidden);

    [[nodiscard]] const std::vector<VarId>& declared() const { return declared_; }
    [[nodiscard]] bool isHidden(VarId var) const { return records_[var].ordinal == none; }
    /// The constraint that a hidden variable belongs to; `none` once it is released.
    [[nodiscard]] Owner owner(VarId var) const { return records_[var].owner; }
    [[nodiscard]] std::string name(VarId var) const;
    /// Variables in a row with equal names for their values share one copy.
    void nameValues(VarId var, const std::map<Value, std::string>& names);
    [[nodiscard]] bool hasValueNames(VarId var) const { return valueNames_.contains(var); }
    /// The number, if the value has no name.
    [[nodiscard]] std::string valueName(VarId var, Value value) const;
    /// Such as `x >= 4`.
    [[nodiscard]] std::string describe(Fact fact) const;

    /// A hint to search: other decisions settle this variable, as orders settle start times.
    void decideLast(VarId var) { records_[var].isDecidedLast = true; }
    [[nodiscard]] bool isDecidedLast(VarId var) const { return records_[var].isDecidedLast; }

private:
    struct Record {
        Owner owner = none;
        /// Index into `declared_` and `names_`.
        std::uint32_t ordinal = none;
        bool isDecidedLast = false;
    };

    std::vector<Record> records_;
    std::vector<VarId> declared_;
    std::vector<std::string> names_;
    std::vector<VarId> released_;
    std::unordered_map<VarId, std::shared_ptr<const std::map<Value, std::string>>> valueNames_;
    std::shared_ptr<const std::map<Value, std::string>> newestValueNames_;
};

} // namespace frond::detail
