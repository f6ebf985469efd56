#include "schedules/shop_graph.hpp"

#include <numeric>
#include <tuple>

namespace frond::detail {

ShopGraph::ShopGraph(const Workload& workload)
    : workload_(&workload), nobody_(static_cast<Id>(workload.operations.size())),
      queues_(workload.capacities.size()), lengths_(nobody_), modes_(nobody_), places_(nobody_),
      order_(nobody_), ranks_(nobody_ + 1, nobody_), isCarried_(nobody_ + 1) {
    for (const Workload::Operation& operation : workload.operations) {
        hasSetups_ = hasSetups_ || !operation.setups.empty();
        std::vector<std::uint32_t>& machines = machines_.emplace_back();
        for (const Workload::Mode& mode : operation.modes) {
            if (mode.uses.empty())
                queues_.emplace_back();
            machines.push_back(mode.uses.empty() ? static_cast<std::uint32_t>(queues_.size() - 1)
                                                 : mode.uses[0].resource);
        }
    }
    for (const Side side : {Before, After}) {
        reach_[side].assign(nobody_ + 1, -4 * maxValue);
        for (Id id = 0; id < nobody_; ++id) {
            const std::vector<Workload::Link>& all = links(side, id);
            const Workload::Link first = all.empty() ? Workload::Link{nobody_, 0} : all.front();
            const Value base = side == Before ? workload.operations[id].release : 0;
            nodes_[side].push_back({base, first.lag, first.operation, nobody_, all.size() > 1});
        }
    }
}

void ShopGraph::setMode(Id id, std::uint32_t mode) {
    modes_[id] = mode;
    lengths_[id] = workload_->operations[id].modes[mode].length;
}

void ShopGraph::load(const Roster& roster) {
    std::vector<Value> keys = roster.starts;
    for (Id id = 0; id < nobody_; ++id)
        for (const Workload::Link& link : links(Before, id))
            keys[id] = std::max(keys[id], keys[link.operation]);
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](Id id) { return keys[id]; });
    for (std::vector<Id>& queue : queues_)
        queue.clear();
    for (std::uint32_t rank = 0; rank < nobody_; ++rank) {
        const Id id = order_[rank];
        ranks_[id] = rank;
        setMode(id, roster.modes[id]);
        std::vector<Id>& queue = queues_[machines_[id][modes_[id]]];
        places_[id] = static_cast<std::uint32_t>(queue.size());
        queue.push_back(id);
        join(queue, places_[id]);
        join(queue, queue.size());
    }
    first_ = 0;
    count_ = nobody_;
    sweep(Before, 0);
    visits_ += 30 * std::uint64_t{nobody_};
}

void ShopGraph::save(Roster& roster) const {
    roster.modes = modes_;
    roster.starts.resize(nobody_);
    for (Id id = 0; id < nobody_; ++id)
        roster.starts[id] = reach(Before, id) - lengths_[id];
}

void ShopGraph::setMargins(const std::vector<Value>& margins) {
    finishers_.clear();
    for (Id id = 0; id < nobody_; ++id) {
        nodes_[After][id].base = margins[id];
        const auto outlasts = [&](const Workload::Link& link) {
            const Value length = workload_->operations[link.operation].shortest();
            return link.lag + length + margins[link.operation] >= margins[id];
        };
        if (std::ranges::none_of(links(After, id), outlasts))
            finishers_.push_back(id);
    }
    sweep(After, nobody_ - 1);
    measure();
    visits_ += 6 * std::uint64_t{nobody_};
}

void ShopGraph::focus(std::uint32_t first, std::uint32_t count) {
    first_ = first;
    count_ = count;
    measure();
}

void ShopGraph::widen() {
    const std::uint32_t first = std::exchange(first_, 0);
    sweep(Before, first + std::exchange(count_, nobody_));
    sweep(After, first - 1);
    measure();
}

std::pair<std::size_t, std::size_t> ShopGraph::placesInFocus(const std::vector<Id>& queue) const {
    if (count_ == nobody_)
        return {0, queue.size()};
    const auto placeOf = [&](std::uint32_t rank) {
        return std::ranges::lower_bound(queue, rank, {}, [&](Id id) { return ranks_[id]; }) -
               queue.begin();
    };
    return {placeOf(first_), placeOf(first_ + count_)};
}

void ShopGraph::measure() {
    longest_ = -4 * maxValue;
    for (const Id id : gates())
        longest_ = std::max(longest_, longestThrough(id));
    visits_ += gates().size() / 2;
}

/// Makes neighbours of the two operations around a place.
void ShopGraph::join(const std::vector<Id>& queue, std::size_t place) {
    const Id first = place > 0 ? queue[place - 1] : nobody_;
    const Id second = place < queue.size() ? queue[place] : nobody_;
    for (const auto& [side, id, other] :
         {std::tuple(After, first, second), std::tuple(Before, second, first)}) {
        if (id != nobody_) {
            nodes_[side][id].neighbour = other;
            nodes_[side][id].setup = setup(first, second);
        }
    }
}

void ShopGraph::relink(const Move& move) {
    const Id id = move.operation;
    const auto renumber = [&](const std::vector<Id>& queue, std::uint32_t place) {
        visits_ += (queue.size() - place) / 4;
        for (; place < queue.size(); ++place)
            places_[queue[place]] = place;
    };
    std::vector<Id>& from = queues_[machines_[id][modes_[id]]];
    from.erase(from.begin() + places_[id]);
    join(from, places_[id]);
    renumber(from, places_[id]);
    setMode(id, move.mode);
    std::vector<Id>& to = queues_[machines_[id][move.mode]];
    to.insert(to.begin() + move.place, id);
    join(to, move.place);
    join(to, move.place + 1);
    renumber(to, move.place);
}

// All that depends on the operation is carried past its neighbour (Marchetti-Spaccamela, Nanni and
// Rohnert 1996).
bool ShopGraph::reorder(Side side, Id id) {
    const Id anchor = neighbour(side, id);
    if (anchor == nobody_ || (ranks_[anchor] < ranks_[id]) == (side == Before))
        return true;
    const std::uint32_t step = side == Before ? 1 : -1;
    const std::uint32_t first = ranks_[id];
    const std::uint32_t end = ranks_[anchor] + step;
    carried_.clear();
    for (std::uint32_t rank = first; rank != end; rank += step, ++visits_) {
        const Id other = order_[rank];
        const Node& node = nodes_[side][other];
        bool depends = other == id || (isCarried_[node.linked] | isCarried_[node.neighbour]) != 0;
        if (node.hasMoreLinks)
            for (const Workload::Link& link : links(side, other))
                depends = depends || isCarried_[link.operation] != 0;
        if (depends)
            isCarried_[carried_.emplace_back(other)] = 1;
    }
    const bool isAcyclic = isCarried_[anchor] == 0;
    std::uint32_t free = first;
    const auto put = [&](Id other) {
        order_[ranks_[other] = free] = other;
        free += step;
    };
    for (std::uint32_t rank = first; isAcyclic && rank != end; rank += step)
        if (isCarried_[order_[rank]] == 0)
            put(order_[rank]);
    for (const Id other : carried_) {
        isCarried_[other] = 0;
        if (isAcyclic)
            put(other);
    }
    return isAcyclic;
}

bool ShopGraph::apply(const Move& move) {
    const Id id = move.operation;
    const Move back{id, modes_[id], places_[id]};
    const std::array left{neighbour(Before, id), neighbour(After, id)};
    relink(move);
    // Its new neighbours were in order, so it is out of order with one of them at most.
    if (!reorder(Before, id) || !reorder(After, id)) {
        relink(back);
        return false;
    }
    const auto rankOr = [&](Id other) { return ranks_[other != nobody_ ? other : id]; };
    sweep(Before, std::min(ranks_[id], rankOr(left[After])));
    sweep(After, std::max(ranks_[id], rankOr(left[Before])));
    measure();
    return true;
}

void ShopGraph::sweep(Side side, std::uint32_t rank) {
    const std::uint32_t step = side == Before ? 1 : -1;
    const std::uint32_t end = side == Before ? first_ + count_ : first_ - 1;
    visits_ += side == Before ? end - rank : rank - end;
    std::vector<Value>& reach = reach_[side];
    for (; rank != end; rank += step) {
        const Id id = order_[rank];
        reach[id] = std::max(linkedReach(side, id), machineReach(side, id)) + lengths_[id];
    }
}

} // namespace frond::detail
