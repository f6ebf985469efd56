#include "parts/components.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace frond::detail {

namespace {

bool suitsTableSearch(const Component& component, const Network& network) {
    constexpr std::size_t mostCells = std::size_t{1} << 24;
    std::size_t cells = 0;
    bool hasSoftTable = false;
    std::size_t pairs = 0;
    std::size_t wide = 0;
    for (const FactorId id : component.factors) {
        const Factor& factor = network.factors()[id];
        if (factor.isOpaque)
            return false;
        const std::size_t arity = factor.table.scope.size();
        cells += cellCount(factor.table.scope, network.sizes());
        hasSoftTable = hasSoftTable || factor.kind == Factor::Kind::Table;
        pairs += arity == 2 ? 1 : 0;
        wide += arity > 2 ? 1 : 0;
    }
    return network.join() == Join::Sum && cells <= mostCells && hasSoftTable && pairs > 4 * wide;
}

} // namespace

std::vector<Component> wideComponents(const Network& network, const Buckets& buckets) {
    if (!buckets.hasCore())
        return {};
    const Slots<Factor>& factors = network.factors();
    const auto varCount = static_cast<VarId>(network.sizes().size());
    boost::disjoint_sets_with_storage<> sets(varCount);
    for (FactorId id = 0; id < factors.size(); ++id)
        for (const VarId var : factors[id].table.scope)
            sets.union_set(var, factors[id].table.scope.front());

    std::vector<Component> components;
    std::vector<std::uint32_t> indexOf(varCount, none);
    for (VarId var = 0; var < varCount; ++var) {
        if (!buckets.isCore(var) || !network.isUsed(var))
            continue;
        std::uint32_t& index = indexOf[sets.find_set(var)];
        if (index == none) {
            index = static_cast<std::uint32_t>(components.size());
            components.emplace_back();
        }
        components[index].core.push_back(var);
    }
    for (VarId var = 0; var < varCount; ++var)
        if (const std::uint32_t index = indexOf[sets.find_set(var)]; index != none)
            components[index].vars.push_back(var);
    for (FactorId id = 0; id < factors.size(); ++id) {
        const std::vector<VarId>& scope = factors[id].table.scope;
        if (scope.empty() || indexOf[sets.find_set(scope.front())] == none)
            continue;
        Component& component = components[indexOf[sets.find_set(scope.front())]];
        component.factors.push_back(id);
        component.stamps.push_back(factors[id].stamp);
        component.prices += factors[id].hasPrice() ? 1 : 0;
    }
    for (Component& component : components) {
        std::sort(component.stamps.begin(), component.stamps.end());
        component.suitsTableSearch = suitsTableSearch(component, network);
    }
    return components;
}

} // namespace frond::detail
