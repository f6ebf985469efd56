#include "parts/pair_network.hpp"

#include <utility>

namespace frond::detail {

template <class CostOf>
void PairNetwork::addToPair(VarId x, VarId y, CostOf costOf) {
    std::vector<Cost>& forth = pairs[x][y];
    std::vector<Cost>& back = pairs[y][x];
    forth.resize(std::size_t{sizes[x]} * sizes[y]);
    back.resize(forth.size());
    for (std::size_t a = 0; a < sizes[x]; ++a)
        for (std::size_t b = 0; b < sizes[y]; ++b)
            back[b * sizes[x] + a] = forth[a * sizes[y] + b] =
                plus(forth[a * sizes[y] + b], costOf(a, b));
}

PairNetwork::PairNetwork(const std::vector<VarId>& vars,
                         const std::vector<const DenseTable*>& tables, const Sizes& sizesInModel)
    : pairs(vars.size()) {
    for (const VarId var : vars)
        unary.emplace_back(sizes.emplace_back(sizesInModel[var]));
    std::vector<bool> isInWide(vars.size());
    for (const DenseTable* table : tables) {
        std::vector<VarId> scope = table->scope;
        for (VarId& var : scope)
            var =
                static_cast<VarId>(std::lower_bound(vars.begin(), vars.end(), var) - vars.begin());
        std::vector<Cost> costs = table->costs.unpacked();
        if (scope.size() == 1) {
            std::transform(costs.begin(), costs.end(), unary[scope[0]].begin(),
                           unary[scope[0]].begin(), plus);
        } else if (scope.size() == 2) {
            addToPair(scope[0], scope[1],
                      [&](std::size_t a, std::size_t b) { return costs[a * sizes[scope[1]] + b]; });
        } else {
            for (const VarId var : scope)
                isInWide[var] = true;
            wide.push_back({std::move(scope), std::move(costs)});
        }
    }
    for (auto y = static_cast<VarId>(vars.size()); y-- > 0;)
        for (auto pair = pairs[y].begin(); pair != pairs[y].end() && !isInWide[y]; ++pair)
            if (substitute(y, pair->first))
                break;
}

/// If each value of x allows at most one of y, moves the tables of y to x. They then add up with
/// those of x, which bounds far better than they could apart (Favier et al. 2011).
bool PairNetwork::substitute(VarId y, VarId x) {
    const std::vector<Cost>& tie = pairs[x][y];
    Choices image(sizes[x]);
    for (std::size_t a = 0; a < sizes[x]; ++a) {
        const auto row = tie.begin() + static_cast<std::ptrdiff_t>(a * sizes[y]);
        const auto isAllowed = [](Cost cost) { return cost < forbidden; };
        if (sizes[x] > sizes[y] || std::count_if(row, row + sizes[y], isAllowed) > 1)
            return false;
        image[a] = static_cast<std::uint32_t>(std::min_element(row, row + sizes[y]) - row);
    }
    for (std::size_t a = 0; a < sizes[x]; ++a)
        unary[x][a] = plus(unary[x][a], plus(tie[a * sizes[y] + image[a]], unary[y][image[a]]));
    for (const auto& pair : std::exchange(pairs[y], {})) {
        const VarId z = pair.first;
        pairs[z].erase(y);
        if (z != x)
            addToPair(x, z, [&](std::size_t a, std::size_t c) {
                return pair.second[std::size_t{image[a]} * sizes[z] + c];
            });
    }
    sizes[y] = 1;
    unary[y] = {0};
    substitutions.push_back({y, x, std::move(image)});
    return true;
}

void PairNetwork::complete(Choices& choices) const {
    for (auto each = substitutions.rbegin(); each != substitutions.rend(); ++each)
        choices[each->var] = each->image[choices[each->source]];
}

Cost PairNetwork::costOf(const Choices& choices) const {
    Cost cost = 0;
    for (VarId x = 0; x < sizes.size(); ++x) {
        cost = plus(cost, unary[x][sizes[x] == 1 ? 0 : choices[x]]);
        for (const auto& [y, costs] : pairs[x])
            if (x < y)
                cost = plus(cost, costs[std::size_t{choices[x]} * sizes[y] + choices[y]]);
    }
    for (const WideTable& table : wide)
        cost = plus(cost, table.costs[cellOf(table.scope, sizes, choices)]);
    return cost;
}

} // namespace frond::detail
