// Greedy: the variable with the fewest tuples of neighbours goes next, and ties those together.

#include "parts/elimination_order.hpp"

#include <queue>
#include <set>
#include <tuple>

namespace frond::detail {

namespace {

class EliminationGraph {
public:
    EliminationGraph(const Network& network, std::size_t mostCells)
        : sizes_(&network.sizes()), mostCells_(mostCells), nodes_(sizes_->size()) {
        const Slots<Factor>& factors = network.factors();
        for (FactorId id = 0; id < factors.size(); ++id)
            for (const VarId var : factors[id].table.scope)
                nodes_[var].mustStay = nodes_[var].mustStay || factors[id].isOpaque;
        for (FactorId id = 0; id < factors.size(); ++id)
            if (!factors[id].isOpaque)
                tie(factors[id].table.scope);
        for (auto var = static_cast<VarId>(nodes_.size()); var-- > 0;)
            if (network.isUsed(var))
                offer(var);
    }

    std::vector<VarId> order() {
        std::vector<VarId> order;
        while (!queue_.empty()) {
            const auto [cells, age, var] = queue_.top();
            queue_.pop();
            if (age != nodes_[var].age)
                continue;
            order.push_back(var);
            const std::set<VarId>& neighbours = nodes_[var].neighbours;
            tie(neighbours);
            for (const VarId neighbour : neighbours) {
                nodes_[neighbour].neighbours.erase(var);
                offer(neighbour);
            }
        }
        return withoutWideJoints(order);
    }

private:
    struct Node {
        /// Once it is eliminated, those of that moment.
        std::set<VarId> neighbours;
        /// Of its newest entry in the queue.
        std::int64_t age = 0;
        bool mustStay = false;
    };

    template <class Vars>
    void tie(const Vars& vars) {
        for (const VarId a : vars)
            for (const VarId b : vars)
                if (a != b && !nodes_[a].mustStay)
                    nodes_[a].neighbours.insert(b);
    }

    /// Of equals the newest goes first, which sweeps along a chain or ring and keeps it narrow.
    void offer(VarId var) {
        Node& node = nodes_[var];
        node.age = --youngest_;
        std::size_t cells = (*sizes_)[var];
        for (auto other = node.neighbours.begin();
             other != node.neighbours.end() && cells <= mostCells_; ++other)
            cells *= (*sizes_)[*other];
        if (cells <= mostCells_ && !node.mustStay)
            queue_.emplace(cells, node.age, var);
    }

    [[nodiscard]] std::vector<VarId> withoutWideJoints(const std::vector<VarId>& order) const {
        std::vector<bool> goes(nodes_.size());
        for (auto var = order.rbegin(); var != order.rend(); ++var) {
            const std::set<VarId>& neighbours = nodes_[*var].neighbours;
            goes[*var] =
                neighbours.size() <= 2 || std::any_of(neighbours.begin(), neighbours.end(),
                                                      [&](VarId other) { return goes[other]; });
        }
        std::vector<VarId> kept = order;
        std::erase_if(kept, [&](VarId var) { return !goes[var]; });
        return kept;
    }

    using Entry = std::tuple<std::size_t, std::int64_t, VarId>;

    const Sizes* sizes_;
    std::size_t mostCells_;
    std::vector<Node> nodes_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    std::int64_t youngest_ = 0;
};

} // namespace

std::vector<VarId> eliminationOrder(const Network& network, std::size_t mostCells) {
    return EliminationGraph(network, mostCells).order();
}

} // namespace frond::detail
