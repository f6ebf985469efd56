#pragma once

#include "flatzinc/syntax.hpp"

#include <frond/variable.hpp>

#include <unordered_map>

namespace frond::detail::flatzinc {

/// A Boolean that says how an earlier variable compares with a number.
struct Shorthand {
    Expr subject;
    Relation relation;
    Value value;
};

/// Finds the compiler's Booleans that are shorthands. A clause can hold the comparison itself,
/// which saves a variable, two clauses, and an event at each change.
class Shorthands {
public:
    /// Both must see all items, in order, before any is loaded.
    void note(const VariableItem& item);
    void note(const ConstraintItem& item);

    /// Null unless the item declares one.
    [[nodiscard]] const Shorthand* declaredBy(const VariableItem& item) const;
    /// Whether the item says no more than what a shorthand means.
    [[nodiscard]] bool isDefinition(const ConstraintItem& item) const;

private:
    struct Definition {
        Shorthand shorthand;
        Offset offset;
    };

    /// By the number of a variable: whether it may be one.
    std::vector<bool> isEligible_;
    std::unordered_map<Value, Definition> definitions_;
};

} // namespace frond::detail::flatzinc
