#pragma once

#include "flatzinc/syntax.hpp"

#include <frond/model.hpp>

#include <functional>
#include <unordered_map>

namespace frond::detail::flatzinc {

/// Throws `Error` if one of the constants could not be the value of a variable.
void requireRepresentable(const Summary& constants);

/// The variables of a model that the variables and constants of a file stand for.
class Variables {
public:
    using StandIns = std::function<const IntVar&(const Expr&)>;
    /// By number: nothing for one that has only a meaning so far.
    using Made = std::vector<std::optional<IntVar>>;

    /// For checking a file, `standIns` gives a variable for each expression, and none is declared.
    explicit Variables(Model& model, StandIns standIns = {})
        : model_(model), standIns_(std::move(standIns)) {}

    /// Must see every item, in order. New variables that the file's author declared get the item's
    /// name, or `name` if that is given. Returns what the item asks beyond declaring: the domain of
    /// an alias, or false for an empty domain.
    std::optional<Constraint> declare(const VariableItem& item, std::string name = {});
    /// The same, and posts the rest as permanent. `twin` is what `Twins::sharedBy` gives, or null.
    void declarePermanently(const VariableItem& item, std::optional<IntVar>* twin,
                            std::string name = {});
    /// In place of either: the next variable is a Boolean with this meaning. It is made only if
    /// something asks for more than its `literal`.
    void declareAs(Condition meaning);

    /// An integer or Boolean expression. A constant is a fixed variable, one for each value; beyond
    /// `maxValue` it throws `Error`.
    const IntVar& operator[](const Expr& scalar);
    /// That a Boolean expression has the given value.
    Constraint literal(const Expr& boolean, bool value);
    [[nodiscard]] const Made& made() const { return declared_; }

private:
    IntVar create(const VariableItem& item, std::string name);

    Model& model_;
    StandIns standIns_;
    Made declared_;
    /// Of those that are not made yet, by number.
    std::unordered_map<Value, Condition> meanings_;
    std::unordered_map<Value, IntVar> constants_;
};

} // namespace frond::detail::flatzinc
