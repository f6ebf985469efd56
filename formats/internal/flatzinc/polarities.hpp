#pragma once

#include "flatzinc/syntax.hpp"

#include <unordered_set>

namespace frond::detail::flatzinc {

/// The values of a Boolean that something relies on, as bits.
enum class Polarity : std::uint8_t { None = 0, True = 1, False = 2, Both = 3 };

/// Finds the compiler's Booleans that are never shown, and of which only one value can help a
/// constraint to hold. Half of such a Boolean's definition admits the same outputs, with half the
/// propagation (Feydy, Somogyi and Stuckey 2011).
class Polarities {
public:
    /// They must see all items, in order and once checked, before any is loaded. Together they take
    /// time about linear in the text.
    void note(const VariableItem& item);
    void note(const ConstraintItem& item);
    void note(const SolveItem& item);

    /// The values of a reified call's Boolean that must imply something.
    [[nodiscard]] Polarity of(const ConstraintItem& item) const;

private:
    /// What relies on the Boolean `result` relies on `operand` too, or on its negation.
    struct Link {
        std::uint32_t result;
        std::uint32_t operand;
        bool isNegated;
    };

    /// The variable itself, or the entries. An array that has a name gives none: its variables
    /// count as used both ways already, and many items may refer to it.
    [[nodiscard]] std::span<const Expr> unnamed(const Expr& expression) const;
    void use(const Expr& expression, Polarity polarity);
    void noteOperands(const Expr& operands, bool isNegated, const Expr& result);
    void spread(std::vector<std::uint32_t> changed);

    /// By the number of a variable.
    std::vector<Polarity> polarities_;
    std::vector<bool> isDefined_;
    std::vector<Link> links_;
    /// Kept alive, or another array could get the address of one.
    std::unordered_set<std::shared_ptr<const Expr::Parts>> namedArrays_;
};

} // namespace frond::detail::flatzinc
