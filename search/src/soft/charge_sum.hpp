#pragma once

#include "propagation/filter.hpp"

#include <memory>

namespace frond::detail {

/// A solution pays a positive amount if the fact holds in it.
struct Charge {
    Fact fact;
    Value amount = 0;

    friend bool operator==(const Charge&, const Charge&) = default;
};

/// `total` is at least the sum of the charges that are paid, which fits in its range.
///
/// It raises the total, and makes a fact false whose charge would exceed the total's upper bound.
/// Rising bounds of one view that stand next to each other count together. A reason is enough of
/// the paid charges. One call takes linear time.
std::unique_ptr<Filter> makeChargeSum(std::vector<Charge> charges, View total);

} // namespace frond::detail
