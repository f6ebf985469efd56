#pragma once

#include "neighbourhoods/region_picker.hpp"

namespace frond::detail {

/// The groups of a pool's variables that all differ. Their values are often places in a sequence,
/// and an item can only move far in one if those in between shift. No variable is in two groups.
class Sequences {
public:
    Sequences(const Engine& engine, const std::vector<VarId>& pool);

    [[nodiscard]] bool covers(VarId var) const { return isCovered_[var]; }
    /// The variables outside the region keep their order. `values` are by variable.
    [[nodiscard]] std::vector<Difference> order(const RegionPicker& picker,
                                                const std::vector<Value>& values) const;
    /// Those that stand side by side stay so, and these blocks may come in any order.
    [[nodiscard]] std::vector<Difference> blocks(const RegionPicker& picker,
                                                 const std::vector<Value>& values) const;

private:
    std::vector<std::vector<VarId>> groups_;
    std::vector<bool> isCovered_;
};

} // namespace frond::detail
