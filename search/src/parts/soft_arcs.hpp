#pragma once

#include "parts/pair_network.hpp"

#include <queue>
#include <span>

namespace frond::detail {

/// A lower bound on the cost of a `PairNetwork`, by existential directional arc consistency (de
/// Givry, Heras, Zytnicki and Larrosa 2005).
///
/// It moves costs between pairs, values and the bound in ways that change no solution's cost, and
/// removes the values that cannot stay below the ceiling. A pair's table is never written: what has
/// left a row is noted beside it. A wide table counts once all but one of its variables are fixed.
class SoftArcs {
public:
    /// Costs move back and forth, so they need room beyond the ceiling.
    static constexpr Cost highestCeiling = Cost{1} << 48;

    explicit SoftArcs(const PairNetwork& network);

    /// False if no solution within the domains costs less than `ceiling`, which may only fall.
    bool propagate(Cost ceiling);
    [[nodiscard]] Cost bound() const { return bound_; }

    /// In no order.
    [[nodiscard]] std::span<const std::uint32_t> domain(VarId x) const {
        return std::span(nodes_[x].values).first(static_cast<std::size_t>(nodes_[x].size));
    }
    [[nodiscard]] bool contains(VarId x, std::uint32_t value) const {
        return nodes_[x].places[value] < nodes_[x].size;
    }
    /// A value that costs nothing now, with its neighbours' best if there is such a one.
    [[nodiscard]] std::uint32_t cheapest(VarId x) const;
    /// The pairs with variables that are not fixed, and the contradictions that those have led to.
    [[nodiscard]] std::uint64_t weightedDegree(VarId x) const;
    /// Removes the values inside `first..last`, or those outside.
    void restrict(VarId x, std::uint32_t first, std::uint32_t last, bool keepsInside);

    [[nodiscard]] std::size_t now() const { return trail_.size(); }
    /// Only to a moment at which propagation had succeeded.
    void undoTo(std::size_t moment);
    /// About the number of costs that it has read.
    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    /// A pair as one of its variables sees it. Arcs 2i and 2i + 1 are twins.
    struct Arc {
        VarId from;
        VarId to;
        const Cost* table;
        /// By value of `from`: what has moved out of its row, and its partner of last time.
        std::vector<Cost> moved;
        Choices partners;
    };
    struct Node {
        /// The first `size` are the domain.
        Choices values;
        Choices places;
        Cost size = 0;
        /// 1 once it is fixed and its tables have moved to its neighbours, which then ignore it.
        Cost isSpent = 0;
        std::vector<Cost> costs;
        std::vector<std::uint32_t> arcs;
        std::vector<std::uint32_t> wideTables;
        std::uint32_t support = 0;
        bool hasShrunk = false;
        bool hasRisen = false;
        bool isDoubted = false;
    };

    void set(Cost& cell, Cost value) {
        trail_.emplace_back(&cell, cell);
        cell = value;
    }
    [[nodiscard]] bool isLive(std::uint32_t arc) const {
        return nodes_[arcs_[arc].to].isSpent == 0;
    }
    /// The least cost of a pair with this value; if `isFull`, with that of the other value.
    template <bool isFull>
    Cost leastWith(std::uint32_t arc, std::uint32_t value);

    void remove(VarId x, std::uint32_t value);
    void charge(VarId x, std::uint32_t value, Cost cost);
    void noteChange(VarId x);
    // These return false at a contradiction.
    bool settle(VarId x);
    bool prune(VarId x);
    bool findSupports(std::uint32_t arc);
    bool findFullSupports(std::uint32_t arc);
    bool findExistentialSupport(VarId x);
    bool followShrinking(VarId y);
    bool projectWide(std::uint32_t table);
    bool runQueues();

    const PairNetwork* network_;
    std::vector<Node> nodes_;
    std::vector<Arc> arcs_;
    /// By wide table: how many of its variables are not spent.
    std::vector<Cost> unspent_;
    Cost bound_ = 0;
    Cost ceiling_ = 0;
    /// The gap between them when all domains were last pruned.
    Cost prunedFor_ = forbidden;
    std::vector<std::pair<Cost*, Cost>> trail_;

    std::vector<VarId> shrunk_;
    /// Costs flow towards the first variables, so the last come first.
    std::priority_queue<VarId> risen_;
    std::vector<VarId> doubted_;
    /// Scratch space of `findFullSupports`.
    Choices lacking_;
    Choices hopeless_;

    /// By pair.
    std::vector<std::uint64_t> weights_;
    std::uint32_t lastMoved_ = none;
    std::uint64_t work_ = 0;
};

} // namespace frond::detail
