#pragma once

#include "neighbourhoods/relations.hpp"
#include "neighbourhoods/sequences.hpp"

namespace frond::detail {

/// Says what a neighbourhood keeps of a solution, outside its region.
class Keeper {
public:
    enum class Kind : std::uint8_t {
        Values,
        NarrowValues,  ///< Wide variables are mostly times and loads, which follow from the others.
        Relations,     ///< In place of the values that they relate.
        TrueRelations, ///< Only those whose Boolean is true, so that more may come to hold.
        Order,         ///< In place of the values of `Sequences`.
        Blocks,        ///< The same.
    };

    Keeper(const Engine& engine, const RegionPicker& picker);

    /// Those that make sense for the model.
    [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
    /// In random order. `values` are by variable.
    Facts keep(Kind kind, const std::vector<Value>& values, Arena& arena) const;
    [[nodiscard]] std::vector<Difference> precedences(Kind kind,
                                                      const std::vector<Value>& values) const;

private:
    /// Those whose values it keeps.
    [[nodiscard]] const std::vector<VarId>& heldBy(Kind kind) const;

    const RegionPicker* picker_;
    Relations relations_;
    Sequences sequences_;
    std::vector<VarId> narrow_;
    std::vector<VarId> unrelated_;
    std::vector<VarId> unordered_;
    std::vector<Kind> kinds_{Kind::Values};
};

} // namespace frond::detail
