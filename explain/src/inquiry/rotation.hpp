#pragma once

#include "inquiry/inquiry.hpp"
#include "mending/occurrences.hpp"
#include "random.hpp"

#include <unordered_map>
#include <unordered_set>

namespace frond::detail {

/// Shows constraints of a core to be needed without a search: a solution that breaks only one of
/// them is mended at the expense of a neighbour, and so on from there (model rotation; Belov and
/// Marques-Silva 2011). It seldom tries where that seldom works.
class Rotation {
public:
    explicit Rotation(Inquiry& inquiry) : inquiry_(inquiry), engine_(inquiry.engine()) {}

    /// `solution` meets all of `core` but `broken`. Adds to `needed`.
    void rotate(const Owners& core, Owner broken, const Result& solution,
                std::unordered_set<Owner>& needed);

private:
    struct Witness {
        Result solution;
        Owner broken;
        /// The neighbours that are still to be tried, the nearest last.
        Owners untried;
    };

    /// About `most` variables, breadth first from those of a constraint.
    [[nodiscard]] std::vector<VarId> around(Owner owner, std::size_t most) const;
    /// By variable: the higher, the sooner `around` meets it.
    [[nodiscard]] std::vector<std::uint32_t> nearnessTo(Owner owner) const;
    Owners neighboursOf(Owner owner, const Owners& core, const std::unordered_set<Owner>& needed);
    std::optional<Result> shift(const Owners& core, const Witness& witness, Owner onto);

    Inquiry& inquiry_;
    Engine& engine_;
    Occurrences occurrences_;
    std::unordered_map<Owner, std::vector<VarId>> footprints_;
    Random random_{0};
    /// The tries that may still fail. Each success earns more.
    int credit_ = 0;
    unsigned calls_ = 0;
};

} // namespace frond::detail
