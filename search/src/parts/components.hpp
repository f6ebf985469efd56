#pragma once

#include "parts/buckets.hpp"

namespace frond::detail {

/// Factors that share no variable with any other.
struct Component {
    /// Rising. With the grades of its soft tables, these are all that a solution says of it.
    std::vector<VarId> vars;
    std::vector<VarId> core;
    std::vector<FactorId> factors;
    /// Those of the factors, rising: the same stamps mean the same problem.
    std::vector<std::uint64_t> stamps;
    /// How many of the factors have a price.
    std::size_t prices = 0;
    /// It is made of tables, nearly all on one or two variables, and some are tables of costs.
    bool suitsTableSearch = false;
};

/// Those that have a core.
std::vector<Component> wideComponents(const Network& network, const Buckets& buckets);

} // namespace frond::detail
