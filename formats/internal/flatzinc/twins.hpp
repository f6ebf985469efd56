#pragma once

#include "flatzinc/syntax.hpp"

#include <frond/variable.hpp>

#include <unordered_map>

namespace frond::detail::flatzinc {

/// The pairs of variables that a `bool2int` or a `frond_bool_twins` makes equal, so that one
/// variable can stand for both.
class Twins {
public:
    /// Must see the constraints before any variable is declared.
    void note(const ConstraintItem& item);

    /// The place of the variable that the item shares with its twin, which is empty until the first
    /// of them fills it. Null unless the item declares one variable over 0..1 that has a twin.
    std::optional<IntVar>* sharedBy(const VariableItem& item);

private:
    std::unordered_map<Value, std::size_t> pairOf_;
    std::vector<std::optional<IntVar>> shared_;
};

} // namespace frond::detail::flatzinc
