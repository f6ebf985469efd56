#pragma once

#include "schedules/workload.hpp"

#include <span>
#include <utility>

namespace frond::detail {

/// A shop with an order on each machine, and the longest paths through its operations. A path
/// begins with a release, and ends with the margin of its last operation.
class ShopGraph {
public:
    using Id = std::uint32_t;
    enum Side : std::uint8_t { Before, After };
    /// An operation goes to a place in the order of a mode's machine, counted without itself.
    struct Move {
        Id operation = none;
        std::uint32_t mode = 0;
        std::uint32_t place = 0;
    };

    explicit ShopGraph(const Workload& workload);

    /// Takes the modes, and the order of the starts as far as the links allow. It ends a focus.
    void load(const Roster& roster);
    /// Each operation at its earliest start, without a focus. It leaves the merit.
    void save(Roster& roster) const;
    void setMargins(const std::vector<Value>& margins);
    /// Returns false, and changes nothing, if the move would close a cycle.
    bool apply(const Move& move);

    /// Until `widen`, only `count` operations that follow each other in time may move, among
    /// themselves, and only the paths through them are kept up. No path returns to them, so a move
    /// then costs what it would in a shop of that size. It needs the margins.
    void focus(std::uint32_t first, std::uint32_t count);
    void widen();
    /// Its place in the order of time, as `focus` counts.
    [[nodiscard]] std::uint32_t rank(Id id) const { return ranks_[id]; }
    [[nodiscard]] bool isInFocus(Id id) const { return ranks_[id] - first_ < count_; }
    /// The places of a queue that are in focus, from the first up to the second.
    [[nodiscard]] std::pair<std::size_t, std::size_t>
    placesInFocus(const std::vector<Id>& queue) const;

    /// Each path that counts goes through one of these.
    [[nodiscard]] std::span<const Id> gates() const {
        return count_ < nobody_ ? std::span(order_).subspan(first_, count_) : finishers_;
    }
    [[nodiscard]] Value longestThrough(Id id) const {
        return reach(Before, id) - lengths_[id] + reach(After, id);
    }
    [[nodiscard]] Value longestPath() const { return longest_; }

    /// Stands for no operation. It reaches nowhere.
    [[nodiscard]] Id nobody() const { return nobody_; }
    [[nodiscard]] Value length(Id id) const { return lengths_[id]; }
    [[nodiscard]] std::uint32_t mode(Id id) const { return modes_[id]; }
    [[nodiscard]] std::uint32_t place(Id id) const { return places_[id]; }
    [[nodiscard]] const std::vector<Id>& queue(Id id, std::uint32_t mode) const {
        return queues_[machines_[id][mode]];
    }
    [[nodiscard]] bool hasSetups() const { return hasSetups_; }
    [[nodiscard]] Value setup(Id first, Id second) const {
        return hasSetups_ && first != nobody_ ? workload_->operations[first].setupFor(second) : 0;
    }
    [[nodiscard]] Id neighbour(Side side, Id id) const { return nodes_[side][id].neighbour; }
    [[nodiscard]] const std::vector<Workload::Link>& links(Side side, Id id) const {
        const Workload::Operation& operation = workload_->operations[id];
        return side == Before ? operation.before : operation.after;
    }
    /// The longest path on one side of an operation, with its own length.
    [[nodiscard]] Value reach(Side side, Id id) const { return reach_[side][id]; }
    /// The longest path to an operation by way of its neighbour on that side.
    [[nodiscard]] Value machineReach(Side side, Id id) const {
        return reach_[side][nodes_[side][id].neighbour] + nodes_[side][id].setup;
    }
    /// The longest path to it by any other way.
    [[nodiscard]] Value linkedReach(Side side, Id id) const {
        const Node& node = nodes_[side][id];
        Value reach = std::max(node.base, reach_[side][node.linked] + node.lag);
        if (node.hasMoreLinks)
            for (const auto& [other, lag] : links(side, id))
                reach = std::max(reach, reach_[side][other] + lag);
        return reach;
    }

    /// The operations that it has visited since the last call.
    std::uint64_t takeVisits() { return std::exchange(visits_, 0); }

private:
    /// What lies on one side of an operation. Most have one link, which is therefore at hand.
    struct Node {
        Value base = 0;
        Value lag = 0;
        Id linked = none;
        Id neighbour = none;
        bool hasMoreLinks = false;
        Value setup = 0;
    };

    void setMode(Id id, std::uint32_t mode);
    void relink(const Move& move);
    void join(const std::vector<Id>& queue, std::size_t place);
    /// Restores `order_` after `id` got a new neighbour on that side. False for a cycle.
    bool reorder(Side side, Id id);
    /// Updates the reach on that side, from a rank on to the far end of the focus.
    void sweep(Side side, std::uint32_t rank);
    void measure();

    const Workload* workload_;
    Id nobody_;
    bool hasSetups_ = false;
    /// By operation and mode. A mode with no resource has a machine of its own.
    std::vector<std::vector<std::uint32_t>> machines_;
    std::vector<std::vector<Id>> queues_;
    /// The operations that a path may end with.
    std::vector<Id> finishers_;

    std::array<std::vector<Node>, 2> nodes_;
    std::array<std::vector<Value>, 2> reach_;
    std::vector<Value> lengths_;
    std::vector<std::uint32_t> modes_;
    std::vector<std::uint32_t> places_;
    /// All operations in an order that no path goes against, and the rank of each in it.
    std::vector<Id> order_;
    std::vector<std::uint32_t> ranks_;
    /// The ranks in focus.
    std::uint32_t first_ = 0;
    std::uint32_t count_ = 0;
    Value longest_ = 0;

    /// Scratch space; all flags are clear between uses.
    std::vector<Id> carried_;
    std::vector<std::uint8_t> isCarried_;
    std::uint64_t visits_ = 0;
};

} // namespace frond::detail
