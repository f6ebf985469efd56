#pragma once

#include "flatzinc/syntax.hpp"

#include <frond/model.hpp>

#include <unordered_map>

namespace frond::detail::flatzinc {

/// The variables of a model that the variables and constants of a file stand for.
class Variables {
public:
    explicit Variables(Model& model) : model_(model) {}
    /// For checking a file: nothing is declared, and `standIn` serves for every expression.
    Variables(Model& model, const IntVar& standIn) : model_(model), standIn_(standIn) {}

    /// Must see every item, in order. New variables that the file's author declared get the item's
    /// name, or `name` if that is given. Returns what the item asks beyond declaring: the domain of
    /// an alias, or false for an empty domain.
    std::optional<Constraint> declare(const VariableItem& item, std::string name = {});
    /// The same, and posts the rest as permanent. `twin` is what `Twins::sharedBy` gives, or null.
    void declarePermanently(const VariableItem& item, std::optional<IntVar>* twin,
                            std::string name = {});

    /// An integer or Boolean expression. A constant is a fixed variable, one for each value; beyond
    /// `maxValue` it throws `Error`.
    const IntVar& operator[](const Expr& scalar);

private:
    IntVar create(const VariableItem& item, std::string name);

    Model& model_;
    std::optional<IntVar> standIn_;
    std::vector<IntVar> declared_;
    std::unordered_map<Value, IntVar> constants_;
};

} // namespace frond::detail::flatzinc
