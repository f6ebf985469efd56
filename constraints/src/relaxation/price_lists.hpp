#pragma once

#include "relaxation/statements.hpp"

namespace frond::detail {

/// What a view is at least, for some values of another variable. That is how `element` of constants
/// looks among the clauses, and how a cost that depends on a choice is usually written.
struct PriceList {
    struct Price {
        /// The other variable has one value. No two prices have the same.
        Fact choice;
        Value least;
        const Grounds* grounds;
    };

    View view;
    std::vector<Price> prices;
};

/// Those with several prices above the view's least value at the root. They point into
/// `statements`.
std::vector<PriceList> findPriceLists(const Statements& statements);

} // namespace frond::detail
