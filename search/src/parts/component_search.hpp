#pragma once

#include "parts/assembly.hpp"
#include "parts/solve_by_parts.hpp"
#include "parts/table_search.hpp"

namespace frond::detail {

/// Optimises a component that is too wide to eliminate, from the assembly's solution. Two searches
/// take turns: one on the tables of its core, if that suits it, and the usual one of the whole
/// model, for which only this component's prices count.
class ComponentSearch {
public:
    ComponentSearch(const Component& component, Assembly& assembly, const SolveWhole& solveWhole);

    /// Each round is twice as long as the last. Returns whether the assembly's values are now
    /// proved best for the component.
    bool takeTurn(unsigned round, bool isAlone);

private:
    bool searchTables(std::uint64_t work);
    bool searchWhole(std::optional<std::uint64_t> conflicts);
    /// Takes over the component's values, if they are better.
    void offer(const std::vector<Value>& values);
    void offerBestOfTables();

    const Component* component_;
    Assembly* assembly_;
    const SolveWhole* solveWhole_;
    Network* network_;
    Buckets* buckets_;
    std::unique_ptr<TableSearch> tables_;
};

/// The component's variables and the grades of its soft tables, each with its value.
std::vector<std::pair<VarId, Value>> valuesOf(const Component& component, const Network& network,
                                              const std::vector<Value>& values);

} // namespace frond::detail
