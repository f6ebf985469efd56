#pragma once

#include "store/store.hpp"

namespace frond::detail {

/// How inequalities add up to a contradiction, kept so that an answer can show the totals. Each
/// part is `terms <= total`, times its multiplier; the terms cancel, or the declared domains bound
/// them.
struct Summation {
    enum class Role : std::uint8_t {
        Posted,   ///< A constraint as it was written, or a bound.
        OneValue, ///< A variable takes one value.
        Distinct, ///< Of `members`, at most one takes a value.
        Capacity, ///< The tasks that start at `members` fit into `window`.
    };
    struct Part {
        Role role = Role::Posted;
        Wide total = 0;
        /// What it rests on: constraints, and facts that are true.
        std::vector<Owner> owners{};
        Facts premises{};
        std::vector<VarId> members{};
        Interval window{};
        /// The other parts only show, together, how far this one is out of reach.
        bool isLimit = false;
    };

    std::vector<Part> parts;
    /// By how much the totals, with those of the declared domains, fall below 0.
    Wide missing = 0;
    /// If above 1, the totals do not show it: a sum had to be a multiple of this, and could not be.
    Wide divisor = 1;
};

} // namespace frond::detail
