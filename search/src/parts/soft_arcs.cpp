#include "parts/soft_arcs.hpp"

#include <numeric>
#include <utility>

namespace frond::detail {

SoftArcs::SoftArcs(const PairNetwork& network) : network_(&network), nodes_(network.sizes.size()) {
    for (VarId x = 0; x < nodes_.size(); ++x) {
        Node& node = nodes_[x];
        node.size = network.sizes[x];
        node.values.resize(network.sizes[x]);
        std::iota(node.values.begin(), node.values.end(), 0);
        node.places = node.values;
        node.costs = network.unary[x];
        for (const auto& pair : network.pairs[x]) {
            if (pair.first < x)
                continue;
            for (const auto& [from, to] : {std::pair(x, pair.first), std::pair(pair.first, x)}) {
                nodes_[from].arcs.push_back(static_cast<std::uint32_t>(arcs_.size()));
                arcs_.push_back({from, to, network.pairs[from].at(to).data(),
                                 std::vector<Cost>(network.sizes[from]),
                                 Choices(network.sizes[from])});
            }
        }
        node.hasShrunk = true;
        shrunk_.push_back(x);
    }
    weights_.assign(arcs_.size() / 2, 1);
    for (const PairNetwork::WideTable& table : network.wide) {
        for (const VarId x : table.scope)
            nodes_[x].wideTables.push_back(static_cast<std::uint32_t>(unspent_.size()));
        unspent_.push_back(std::ssize(table.scope));
    }
}

std::uint32_t SoftArcs::cheapest(VarId x) const {
    const Node& node = nodes_[x];
    if (contains(x, node.support) && node.costs[node.support] == 0)
        return node.support;
    const auto values = domain(x);
    return *std::min_element(values.begin(), values.end(),
                             [&](auto a, auto b) { return node.costs[a] < node.costs[b]; });
}

std::uint64_t SoftArcs::weightedDegree(VarId x) const {
    std::uint64_t degree = nodes_[x].wideTables.size();
    for (const std::uint32_t arc : nodes_[x].arcs)
        degree += isLive(arc) ? weights_[arc / 2] : 0;
    return degree;
}

void SoftArcs::restrict(VarId x, std::uint32_t first, std::uint32_t last, bool keepsInside) {
    for (std::size_t place = domain(x).size(); place-- > 0;)
        if (const std::uint32_t value = nodes_[x].values[place];
            (first <= value && value <= last) != keepsInside)
            remove(x, value);
}

void SoftArcs::undoTo(std::size_t moment) {
    for (; trail_.size() > moment; trail_.pop_back())
        *trail_.back().first = trail_.back().second;
}

void SoftArcs::remove(VarId x, std::uint32_t value) {
    Node& node = nodes_[x];
    set(node.size, node.size - 1);
    const std::uint32_t last = node.values[node.size];
    std::swap(node.values[node.places[value]], node.values[node.size]);
    std::swap(node.places[value], node.places[last]);
    if (!std::exchange(node.hasShrunk, true))
        shrunk_.push_back(x);
}

void SoftArcs::charge(VarId x, std::uint32_t value, Cost cost) {
    set(nodes_[x].costs[value], plus(nodes_[x].costs[value], cost));
}

/// Values of x are gone or dearer, so they may no longer support others in full.
void SoftArcs::noteChange(VarId x) {
    if (!std::exchange(nodes_[x].hasRisen, true))
        risen_.push(x);
}

template <bool isFull>
inline Cost SoftArcs::leastWith(std::uint32_t arc, std::uint32_t value) {
    Arc& forth = arcs_[arc];
    const Node& other = nodes_[forth.to];
    const Cost* const row = forth.table + std::size_t{value} * other.values.size();
    const Cost* const movedBack = arcs_[arc ^ 1U].moved.data();
    const Cost* const costs = other.costs.data();
    const auto costWith = [&](std::uint32_t b) {
        return row[b] - movedBack[b] + (isFull ? costs[b] : 0);
    };
    const Cost zero = forth.moved[value];
    std::uint32_t partner = forth.partners[value];
    ++work_;
    if (other.places[partner] < other.size && costWith(partner) == zero)
        return 0;
    Cost least = 2 * forbidden;
    for (const std::uint32_t b : domain(forth.to)) {
        if (const Cost cost = costWith(b); cost < least) {
            least = cost;
            partner = b;
        }
    }
    work_ += other.size;
    forth.partners[value] = partner;
    return std::min(least - zero, forbidden);
}

/// Moves the cost of the cheapest value to the bound.
bool SoftArcs::settle(VarId x) {
    Node& node = nodes_[x];
    Cost least = forbidden;
    for (const std::uint32_t value : domain(x))
        least = std::min(least, node.costs[value]);
    if (bound_ + least >= ceiling_)
        return false;
    if (least > 0) {
        set(bound_, bound_ + least);
        for (const std::uint32_t value : domain(x))
            set(node.costs[value], node.costs[value] - least);
    }
    noteChange(x);
    return prune(x);
}

bool SoftArcs::prune(VarId x) {
    const Node& node = nodes_[x];
    work_ += node.size;
    for (std::size_t place = domain(x).size(); place-- > 0;)
        if (bound_ + node.costs[node.values[place]] >= ceiling_)
            remove(x, node.values[place]);
    return node.size > 0;
}

/// Gives each value a partner with which the pair costs nothing.
bool SoftArcs::findSupports(std::uint32_t arc) {
    Arc& forth = arcs_[arc];
    bool hasMoved = false;
    for (const std::uint32_t value : domain(forth.from)) {
        if (const Cost least = leastWith<false>(arc, value); least > 0) {
            charge(forth.from, value, least);
            if (least < ceiling_) // Or else the value goes.
                set(forth.moved[value], forth.moved[value] + least);
            hasMoved = true;
        }
    }
    if (hasMoved)
        lastMoved_ = arc;
    return !hasMoved || settle(forth.from);
}

/// Gives each value a partner that costs nothing itself either. For that, the partners' own costs
/// first move into the pair, as far as some value needs them.
bool SoftArcs::findFullSupports(std::uint32_t arc) {
    Arc& forth = arcs_[arc];
    Arc& back = arcs_[arc ^ 1U];
    lacking_.clear();
    bool hasMoved = false;
    for (const std::uint32_t value : domain(forth.from)) {
        if (const Cost least = leastWith<true>(arc, value); least > 0) {
            charge(forth.from, value, least);
            if (bound_ + nodes_[forth.from].costs[value] < ceiling_) {
                set(forth.moved[value], forth.moved[value] + least);
                lacking_.emplace_back(value);
            } else {
                hopeless_.push_back(value);
            }
            hasMoved = true;
        }
    }
    if (!hasMoved)
        return true;
    lastMoved_ = arc;
    for (; !hopeless_.empty(); hopeless_.pop_back())
        remove(forth.from, hopeless_.back());
    const std::size_t width = nodes_[forth.from].values.size();
    for (const std::uint32_t b : domain(forth.to)) {
        Cost& own = nodes_[forth.to].costs[b];
        if (own == 0)
            continue;
        Cost overdrawn = 0;
        for (const std::uint32_t a : lacking_)
            overdrawn =
                std::max(overdrawn, forth.moved[a] + back.moved[b] - back.table[b * width + a]);
        work_ += lacking_.size();
        if (overdrawn > 0) {
            set(back.moved[b], back.moved[b] - overdrawn);
            set(own, own - overdrawn);
        }
    }
    return settle(forth.from);
}

/// If no value is free with full supports on all sides, gathering those raises the bound.
bool SoftArcs::findExistentialSupport(VarId x) {
    Node& node = nodes_[x];
    const auto isFree = [&](std::uint32_t value) {
        return node.costs[value] == 0 &&
               std::all_of(node.arcs.begin(), node.arcs.end(), [&](std::uint32_t arc) {
                   return !isLive(arc) || leastWith<true>(arc, value) == 0;
               });
    };
    if (contains(x, node.support) && isFree(node.support))
        return true;
    for (const std::uint32_t value : domain(x)) {
        if (value != node.support && isFree(value)) {
            node.support = value;
            return true;
        }
    }
    return std::all_of(node.arcs.begin(), node.arcs.end(),
                       [&](std::uint32_t arc) { return !isLive(arc) || findFullSupports(arc); });
}

bool SoftArcs::followShrinking(VarId y) {
    Node& node = nodes_[y];
    if (node.isSpent != 0)
        return node.size > 0;
    if (!settle(y))
        return false;
    // The earlier neighbours are about to get full supports.
    for (const std::uint32_t arc : node.arcs)
        if (isLive(arc) && (node.size == 1 || arcs_[arc].to > y) && !findSupports(arc ^ 1U))
            return false;
    if (node.size > 1 || node.hasShrunk)
        return true;
    set(node.isSpent, 1);
    return std::all_of(node.wideTables.begin(), node.wideTables.end(), [&](std::uint32_t table) {
        set(unspent_[table], unspent_[table] - 1);
        return unspent_[table] != 1 || projectWide(table);
    });
}

bool SoftArcs::projectWide(std::uint32_t table) {
    const auto& [scope, costs] = network_->wide[table];
    VarId open = 0;
    std::size_t first = 0;
    std::size_t stride = 0;
    for (const VarId x : scope) {
        const bool isSpent = nodes_[x].isSpent != 0;
        first = first * network_->sizes[x] + (isSpent ? domain(x).front() : 0);
        stride = isSpent ? stride * network_->sizes[x] : 1;
        open = isSpent ? open : x;
    }
    for (const std::uint32_t value : domain(open))
        charge(open, value, costs[first + value * stride]);
    return settle(open);
}

bool SoftArcs::runQueues() {
    const auto doubt = [&](VarId x) {
        if (!std::exchange(nodes_[x].isDoubted, true))
            doubted_.push_back(x);
    };
    // Each round of gathering raises the bound, but perhaps by little.
    for (std::size_t checksLeft = 64 * nodes_.size();;) {
        if (!shrunk_.empty()) {
            const VarId y = shrunk_.back();
            shrunk_.pop_back();
            nodes_[y].hasShrunk = false;
            if (!followShrinking(y))
                return false;
        } else if (!risen_.empty()) {
            const VarId y = risen_.top();
            risen_.pop();
            nodes_[y].hasRisen = false;
            if (nodes_[y].isSpent != 0)
                continue;
            doubt(y);
            for (const std::uint32_t arc : nodes_[y].arcs) {
                if (!isLive(arc))
                    continue;
                doubt(arcs_[arc].to);
                if (arcs_[arc].to < y && !findFullSupports(arc ^ 1U))
                    return false;
            }
        } else if (ceiling_ - bound_ < prunedFor_) {
            set(prunedFor_, ceiling_ - bound_);
            for (VarId x = 0; x < nodes_.size(); ++x)
                if (!prune(x))
                    return false;
        } else if (!doubted_.empty() && checksLeft-- > 0) {
            const VarId x = doubted_.back();
            doubted_.pop_back();
            nodes_[x].isDoubted = false;
            if (nodes_[x].isSpent == 0 && !findExistentialSupport(x))
                return false;
        } else {
            return true;
        }
    }
}

bool SoftArcs::propagate(Cost ceiling) {
    ceiling_ = ceiling;
    lastMoved_ = none;
    const bool holds = bound_ < ceiling_ && runQueues();
    if (!holds && lastMoved_ != none)
        ++weights_[lastMoved_ / 2];
    for (; !shrunk_.empty(); shrunk_.pop_back())
        nodes_[shrunk_.back()].hasShrunk = false;
    for (; !risen_.empty(); risen_.pop())
        nodes_[risen_.top()].hasRisen = false;
    for (; !doubted_.empty(); doubted_.pop_back())
        nodes_[doubted_.back()].isDoubted = false;
    work_ += nodes_.size() + arcs_.size();
    return holds;
}

} // namespace frond::detail
