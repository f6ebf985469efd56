#pragma once

#include "parts/cost_table.hpp"

#include <map>

namespace frond::detail {

/// Cost tables in the form that soft arc consistency needs: variables numbered from 0, and at most
/// one table on each variable and on each pair.
struct PairNetwork {
    struct WideTable {
        std::vector<VarId> scope;
        std::vector<Cost> costs;
    };
    /// A variable whose value follows from another's. It is in no table.
    struct Substitution {
        VarId var;
        VarId source;
        /// By the value of `source`.
        Choices image;
    };

    /// `vars` are rising, and hold the scope of each table.
    PairNetwork(const std::vector<VarId>& vars, const std::vector<const DenseTable*>& tables,
                const Sizes& sizesInModel);

    /// Gives the substituted variables their values.
    void complete(Choices& choices) const;
    /// Of values that are complete.
    [[nodiscard]] Cost costOf(const Choices& choices) const;

    Sizes sizes;
    std::vector<std::vector<Cost>> unary;
    /// `pairs[x][y]` has a row for each value of x, and `pairs[y][x]` is its transpose.
    std::vector<std::map<VarId, std::vector<Cost>>> pairs;
    /// Those of more than two variables.
    std::vector<WideTable> wide;
    std::vector<Substitution> substitutions;

private:
    template <class CostOf>
    void addToPair(VarId x, VarId y, CostOf costOf);
    bool substitute(VarId y, VarId x);
};

} // namespace frond::detail
