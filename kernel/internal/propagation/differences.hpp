#pragma once

#include "store/slots.hpp"
#include "store/store.hpp"

namespace frond::detail {

using DifferenceId = std::uint32_t;

/// `to >= from + weight` whenever `guard`, a bound, is true.
struct Difference {
    View from;
    View to;
    Value weight = 0;
    Fact guard;
};

/// All difference constraints of a model, as one graph over views that is propagated without a
/// virtual call. Each difference is two arcs: one raises `to`, its mirror raises `-from`.
///
/// It reaches bounds consistency, makes a guard false when its arc cannot hold, and finds the
/// cycles of positive weight that would otherwise creep through a whole domain.
class Differences {
public:
    /// `2 * difference`, plus 1 for the mirror.
    using ArcId = std::uint32_t;

    void growTo(std::size_t varCount) { nodes_.resize(2 * varCount); }

    /// A new difference is disconnected.
    DifferenceId add(const Difference& difference, Owner owner);
    void connect(DifferenceId id);
    void disconnect(DifferenceId id);
    void remove(DifferenceId id) { records_.release(id); }

    [[nodiscard]] Difference arc(ArcId id) const;
    [[nodiscard]] Owner owner(ArcId id) const { return records_[id / 2].owner; }

    /// Calls `visit(to, weight, guard)` for each connected arc that leaves `x`.
    template <class Visit>
    void forEachArc(View x, Visit visit) const {
        for (const Arc& arc : nodes_[x.index()].out)
            visit(arc.to, arc.weight, arc.guard);
    }

    /// Calls `visit(difference, owner)` for each one that is connected.
    template <class Visit>
    void forEach(Visit visit) const {
        for (DifferenceId id = 0; id < records_.size(); ++id)
            if (records_[id].connected)
                visit(records_[id].difference, records_[id].owner);
    }

    /// Follows a rise of the lower bound of `x`.
    [[nodiscard]] bool propagate(View x, Store& store) {
        const Node& node = nodes_[x.index()];
        return (node.out.empty() || pushFrom(x, store)) &&
               (node.guarded.empty() || switchOn(node, store));
    }

    /// Values of `var` came back: all differences that mention it are owed a look.
    void revisit(VarId var);
    [[nodiscard]] bool owesWork() const { return !owed_.empty(); }
    /// Looks at the differences that are owed it. If it fails they are all still owed.
    [[nodiscard]] bool catchUp(Store& store);
    void forgetOwed();

    /// The arcs of a positive cycle among the causes of the lower bound of `x`; or none.
    [[nodiscard]] std::vector<ArcId> findCycle(View x, const Store& store) const;
    /// Appends the reason why the arc in `cause` made `need` true just before event `time`.
    void explain(Cause cause, Fact need, const Past& past, Facts& reason) const;

private:
    struct Arc {
        Value weight;
        Fact guard;
        View to;
        ArcId id;
    };
    struct Node {
        std::vector<Arc> out;
        /// The differences whose guard is a lower bound of this view.
        std::vector<DifferenceId> guarded;
    };
    struct Record {
        Difference difference;
        Owner owner = permanentOwner;
        /// Where its two arcs and its guard stand in their lists.
        std::array<std::uint32_t, 2> arcPosition{};
        std::uint32_t guardPosition = 0;
        bool connected = false;
        bool owed = false;
    };

    [[nodiscard]] bool pushFrom(View x, Store& store);
    [[nodiscard]] bool switchOn(const Node& node, Store& store);
    [[nodiscard]] bool revise(ArcId id, Store& store) const;
    void owe(DifferenceId id);
    /// The views that the owed arcs are about to raise, and their sources, in topological order.
    [[nodiscard]] std::vector<View> sweepOrder(const Store& store);

    Slots<Record> records_;
    /// By `View::index`.
    std::vector<Node> nodes_;
    std::vector<DifferenceId> owed_;
    std::vector<bool> visited_;
};

} // namespace frond::detail
