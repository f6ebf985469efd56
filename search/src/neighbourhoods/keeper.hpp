#pragma once

#include "neighbourhoods/region_picker.hpp"
#include "neighbourhoods/relations.hpp"

namespace frond::detail {

/// Says what a neighbourhood keeps of a solution, outside its region.
class Keeper {
public:
    enum class Kind : std::uint8_t {
        Values,
        NarrowValues,  ///< Wide variables are mostly times and loads, which follow from the others.
        Relations,     ///< In place of the values that they relate.
        TrueRelations, ///< Only those whose Boolean is true, so that more may come to hold.
    };

    Keeper(const Engine& engine, const RegionPicker& picker);

    /// Those that make sense for the model.
    [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
    /// In random order. `values` are by variable.
    Facts keep(Kind kind, const std::vector<Value>& values, Arena& arena) const;

private:
    const RegionPicker* picker_;
    Relations relations_;
    std::vector<VarId> narrow_;
    std::vector<VarId> unrelated_;
    std::vector<Kind> kinds_{Kind::Values};
};

} // namespace frond::detail
