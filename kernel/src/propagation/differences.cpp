#include "propagation/differences.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// The value that `from + weight` must exceed for the arc to prune: its head if it is switched
/// on, its guard if that is open. Written to compile without a branch, which would be a toss-up.
Value threshold(View to, Fact guard, const Store& store) {
    const Value lower = store.min(to);
    const Value upper = store.max(to);
    const bool on = store.min(guard.view()) >= guard.value();
    const bool off = store.max(guard.view()) < guard.value();
    const Value unlessOff = on ? lower : upper;
    return unlessOff + (-static_cast<Value>(off) & 4 * maxValue);
}

bool prune(Differences::ArcId id, View to, Value reach, Fact guard, Store& store) {
    if (store.min(guard.view()) >= guard.value())
        return store.imply(atLeast(to, reach), {Cause::Kind::ArcPush, id});
    return store.imply(!guard, {Cause::Kind::ArcSwitchOff, id});
}

} // namespace

DifferenceId Differences::add(const Difference& difference, Owner owner) {
    const DifferenceId id = records_.acquire();
    records_[id].difference = difference;
    records_[id].owner = owner;
    return id;
}

Difference Differences::arc(ArcId id) const {
    const Difference& plain = records_[id / 2].difference;
    return id % 2 == 0 ? plain : Difference{-plain.to, -plain.from, plain.weight, plain.guard};
}

void Differences::connect(DifferenceId id) {
    Record& record = records_[id];
    for (const ArcId arcId : {2 * id, 2 * id + 1}) {
        const auto [from, to, weight, guard] = arc(arcId);
        std::vector<Arc>& out = nodes_[from.index()].out;
        record.arcPosition[arcId % 2] = static_cast<std::uint32_t>(out.size());
        out.push_back({weight, guard, to, arcId});
    }
    if (const Fact guard = record.difference.guard; guard != Fact::always()) {
        std::vector<DifferenceId>& guarded = nodes_[guard.view().index()].guarded;
        record.guardPosition = static_cast<std::uint32_t>(guarded.size());
        guarded.push_back(id);
    }
    record.connected = true;
    owe(id);
}

void Differences::disconnect(DifferenceId id) {
    Record& record = records_[id];
    for (const ArcId arcId : {2 * id, 2 * id + 1}) {
        const std::uint32_t position = record.arcPosition[arcId % 2];
        swapOut(nodes_[arc(arcId).from.index()].out, position, [&](const Arc& moved) {
            records_[moved.id / 2].arcPosition[moved.id % 2] = position;
        });
    }
    if (const Fact guard = record.difference.guard; guard != Fact::always()) {
        const std::uint32_t position = record.guardPosition;
        swapOut(nodes_[guard.view().index()].guarded, position,
                [&](DifferenceId moved) { records_[moved].guardPosition = position; });
    }
    record.connected = false;
}

bool Differences::pushFrom(View x, Store& store) {
    const Value bound = store.min(x);
    for (const Arc& arc : nodes_[x.index()].out) {
        const Value reach = bound + arc.weight;
        if (reach > threshold(arc.to, arc.guard, store) &&
            !prune(arc.id, arc.to, reach, arc.guard, store))
            return false;
    }
    return true;
}

inline bool Differences::revise(ArcId id, Store& store) const {
    const auto [from, to, weight, guard] = arc(id);
    const Value reach = store.min(from) + weight;
    return reach <= threshold(to, guard, store) || prune(id, to, reach, guard, store);
}

bool Differences::switchOn(const Node& node, Store& store) {
    for (const DifferenceId id : node.guarded)
        if (!revise(2 * id, store) || !revise(2 * id + 1, store))
            return false;
    return true;
}

void Differences::owe(DifferenceId id) {
    if (!std::exchange(records_[id].owed, true))
        owed_.push_back(id);
}

void Differences::revisit(VarId var) {
    for (const View x : {View::of(var), -View::of(var)}) {
        for (const Arc& arc : nodes_[x.index()].out)
            owe(arc.id / 2);
        for (const DifferenceId id : nodes_[x.index()].guarded)
            owe(id);
    }
}

void Differences::forgetOwed() {
    for (const DifferenceId id : owed_)
        records_[id].owed = false;
    owed_.clear();
}

// One pass of Goldberg and Radzik (1993). In the order of the log, a chain of n differences that
// arrive together would take n^2 events.
std::vector<View> Differences::sweepOrder(const Store& store) {
    struct Frame {
        View view;
        std::size_t nextArc;
    };
    std::vector<View> order;
    std::vector<Frame> stack;
    visited_.resize(nodes_.size());
    const auto enter = [&](View x) {
        if (!visited_[x.index()])
            stack.push_back({x, 0});
        visited_[x.index()] = true;
    };
    for (const DifferenceId id : owed_) {
        if (!records_[id].connected || !store.isTrue(records_[id].difference.guard))
            continue;
        for (const Difference& seed : {arc(2 * id), arc(2 * id + 1)})
            if (store.min(seed.from) + seed.weight > store.min(seed.to))
                enter(seed.to);
        while (!stack.empty()) {
            const View x = stack.back().view;
            const std::vector<Arc>& out = nodes_[x.index()].out;
            if (stack.back().nextArc == out.size()) {
                order.push_back(x);
                stack.pop_back();
            } else if (const Arc& next = out[stack.back().nextArc++];
                       store.min(x) + next.weight >= store.min(next.to) &&
                       store.isTrue(next.guard)) {
                enter(next.to);
            }
        }
    }
    for (const View x : order)
        visited_[x.index()] = false;
    std::reverse(order.begin(), order.end());
    return order;
}

bool Differences::catchUp(Store& store) {
    const std::vector<View> order = sweepOrder(store);
    for (const DifferenceId id : owed_)
        if (records_[id].connected && (!revise(2 * id, store) || !revise(2 * id + 1, store)))
            return false;
    for (const View x : order)
        if (!pushFrom(x, store))
            return false;
    forgetOwed();
    return true;
}

// As in Bellman-Ford, a cycle among the arcs that last raised each view has positive weight. It
// is found without marks, by Brent (1980).
std::vector<Differences::ArcId> Differences::findCycle(View x, const Store& store) const {
    std::vector<ArcId> path;
    Wide weight = 0;
    View anchor = x;
    for (std::size_t stride = 1;;) {
        const EventId event = store.latestEvent(x);
        if (event == none || store.event(event).cause.kind() != Cause::Kind::ArcPush)
            return {};
        path.push_back(store.event(event).cause.id());
        weight += arc(path.back()).weight;
        x = arc(path.back()).from;
        if (x == anchor)
            return weight > 0 ? path : std::vector<ArcId>{};
        if (path.size() == stride) {
            anchor = x;
            path.clear();
            weight = 0;
            stride *= 2;
        }
    }
}

void Differences::explain(Cause cause, Fact need, const Past& past, Facts& reason) const {
    const auto [from, to, weight, guard] = arc(cause.id());
    if (cause.kind() == Cause::Kind::ArcPush) {
        reason.push_back(atLeast(from, need.value() - weight));
        reason.push_back(guard);
        return;
    }
    // What the two bounds have to spare is shared evenly.
    const Value start = past.min(from) - (past.min(from) + weight - 1 - past.max(to)) / 2;
    reason.push_back(atLeast(from, start));
    reason.push_back(atMost(to, start + weight - 1));
}

} // namespace frond::detail
