#pragma once

#include "problem/flat_part.hpp"

namespace frond::detail::minizinc {

/// Finds the flat comparison behind a switch, so that a repair can move the constant in it.
class MovableLimits {
public:
    using VariableOf = std::function<IntVar(const flatzinc::Expr&)>;

    /// The part must outlive it.
    MovableLimits(const FlatPart& part, VariableOf variableOf);

    /// None unless the switch implies exactly one linear comparison, in the units of the source.
    [[nodiscard]] std::vector<Limit> of(const flatzinc::Expr& on, const Site::Bound& bound,
                                        Value written) const;

private:
    VariableOf variableOf_;
    /// By the number of a Boolean: the items that it controls, or is negative in.
    std::multimap<Value, const flatzinc::ConstraintItem*> consequences_;
};

} // namespace frond::detail::minizinc
