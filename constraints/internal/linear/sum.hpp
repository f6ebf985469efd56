#pragma once

#include "model/builder.hpp"

#include <frond/linear_expr.hpp>

namespace frond::detail {

/// The two sides of `terms ? limit`. Each variable occurs once and is not fixed by declaration.
struct Sum {
    std::vector<Term> terms;
    Wide limit = 0;

    /// Multiplies both sides by -1.
    [[nodiscard]] Sum negated() const;
};

/// Brings `left ? right` into that form. Throws `Error` if the sum could overflow.
Sum makeSum(const LinearExpr& left, const LinearExpr& right, Builder& builder);
/// The same for `written ? limit`. The views are not negated, and may repeat.
using WrittenTerms = std::vector<std::pair<View, Wide>>;
Sum makeSum(WrittenTerms written, Wide limit, const Builder& builder);

/// If `guard` is true, the terms add up to at most, exactly, or other than the limit. These choose
/// among a clause, a difference and a filter.
void addAtMost(Builder& builder, Sum sum, Fact guard);
void addEqual(Builder& builder, Sum sum, Fact guard);
void addNotEqual(Builder& builder, Sum sum, Fact guard);

} // namespace frond::detail
