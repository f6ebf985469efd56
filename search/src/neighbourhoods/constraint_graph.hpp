#pragma once

#include "propagation/engine.hpp"

namespace frond::detail {

/// Which open variables share a filter, a difference or a clause, as lists in both directions.
class ConstraintGraph {
public:
    /// It leaves out `hub`, which would make all variables neighbours.
    ConstraintGraph(const Engine& engine, VarId hub);

    [[nodiscard]] std::span<const std::uint32_t> partsOn(VarId var) const {
        return var < varCount() ? parts_[var] : std::span<const std::uint32_t>();
    }
    [[nodiscard]] std::span<const VarId> scopeOf(std::uint32_t part) const { return scopes_[part]; }
    [[nodiscard]] std::size_t varCount() const { return parts_.starts.size() - 1; }

private:
    struct Lists {
        std::vector<std::size_t> starts{0};
        std::vector<std::uint32_t> items;

        std::span<const std::uint32_t> operator[](std::size_t list) const {
            return std::span(items).subspan(starts[list], starts[list + 1] - starts[list]);
        }
    };

    void invert(std::size_t varCount);

    Lists scopes_;
    Lists parts_;
};

} // namespace frond::detail
