#pragma once

#include "relaxation/rows.hpp"

namespace frond::detail {

/// What a view is at least, for some values of another variable. That is how `element` of constants
/// looks among the clauses, and how a cost that depends on a choice is usually written.
struct PriceList {
    View view;
    /// The view is at least this at the root.
    Value base;
    /// What each value of the other variable adds to the base.
    std::vector<std::pair<Fact, Value>> extras;
    Grounds grounds;
};

/// Those with several extras. Choices that the root rules out keep their prices, so that a sum need
/// not lean on that.
std::vector<PriceList> findPriceLists(const Engine& engine, const Past& root);

} // namespace frond::detail
