#pragma once

#include "store/fact.hpp"

#include <algorithm>
#include <variant>
#include <vector>

namespace frond::detail {

/// All that ranks solutions, as one whole number; see `Scale`.
using Cost = std::int64_t;
/// More than any solution costs. Two of them can be added.
inline constexpr Cost forbidden = Cost{1} << 61;

inline Cost plus(Cost a, Cost b) {
    return std::min(a + b, forbidden);
}

/// How the costs of two parts make that of both.
enum class Join : std::uint8_t { Sum, Worst };

inline Cost joined(Join join, Cost a, Cost b) {
    return join == Join::Sum ? plus(a, b) : std::max(a, b);
}

/// Costs in as few bytes as the largest needs, since they are most of the memory.
class PackedCosts {
public:
    PackedCosts() = default;
    explicit PackedCosts(const std::vector<Cost>& costs);

    [[nodiscard]] std::size_t bytes() const;
    [[nodiscard]] Cost operator[](std::size_t cell) const;
    [[nodiscard]] std::vector<Cost> unpacked() const;
    friend bool operator==(const PackedCosts&, const PackedCosts&) = default;

private:
    /// The largest number of the type stands for `forbidden`.
    std::variant<std::vector<std::uint8_t>, std::vector<std::uint16_t>, std::vector<Cost>> cells_;
};

/// A cost for each tuple of some variables. A value is known by its index in the declared domain,
/// and the last variable's changes fastest.
struct DenseTable {
    /// Rising.
    std::vector<VarId> scope;
    PackedCosts costs;

    friend bool operator==(const DenseTable&, const DenseTable&) = default;
};

/// By variable.
using Sizes = std::vector<std::uint32_t>;
using Choices = std::vector<std::uint32_t>;
/// The size of a domain that is too large for tables.
inline constexpr std::uint32_t vastSize = 1U << 30;

/// The number of tuples, or `vastSize` if there are more.
std::size_t cellCount(const std::vector<VarId>& scope, const Sizes& sizes);
std::size_t cellOf(const std::vector<VarId>& scope, const Sizes& sizes, const Choices& choices);

/// For each tuple of `rest`, the least cost of the tables together over the values of `var`.
std::vector<Cost> minimizeOver(VarId var, const std::vector<const DenseTable*>& tables,
                               const std::vector<VarId>& rest, const Sizes& sizes, Join join);

} // namespace frond::detail
