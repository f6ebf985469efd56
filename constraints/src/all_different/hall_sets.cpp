#include "all_different/hall_sets.hpp"

#include "membership.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace frond::detail {

namespace {

/// Works on a graph in which a variable points to the holders of its other values. What can be
/// reached from a variable is a Hall set, unless it includes a value that nobody holds.
class HallSets final : public Copyable<HallSets> {
public:
    HallSets(const std::vector<View>& views, const Builder& builder) {
        for (const View x : views)
            nodes_.push_back({x, builder.declaredMembers(x.var())});
    }

    /// The matching points to the original's nodes, so a copy starts without one.
    HallSets(const HallSets& other) : Copyable(other), nodes_(other.nodes_), walk_(other.walk_) {}
    HallSets& operator=(const HallSets&) = delete;

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Node& node : nodes_)
            subscriptions.onDomain(node.view);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override {
        readDomains(store);
        for (Node& node : nodes_) {
            if (node.values.empty() || node.match != none)
                continue;
            startWalk();
            if (!augment(node))
                return store.fail(explainWalk());
        }
        clock_ = 0;
        roots_.clear();
        for (Node& node : nodes_)
            if (!node.values.empty() && node.order == 0)
                findComponents(node);
        return std::all_of(roots_.begin(), roots_.end(),
                           [&](Node* root) { return reserveValues(store, *root); });
    }

private:
    struct Node {
        View view;
        IntervalSet declared;
        /// The numbers of its values, increasing by value; none if it takes no part.
        std::vector<std::uint32_t> values{};
        std::uint32_t match = none;
        std::uint64_t walk = 0;
        // For Tarjan's algorithm.
        std::uint32_t order = 0;
        std::uint32_t low = 0;
        const Node* root = nullptr;
        bool reachesFreeValue = false;
    };
    struct Slot {
        Value value;
        Node* holder;
    };

    [[nodiscard]] bool takesPart(const Store& store, const Node& node) const {
        const Interval bounds{store.min(node.view), store.max(node.view)};
        return store.size(node.view) < std::ssize(nodes_) &&
               (bounds.max - bounds.min < longestListOfHoles ||
                countValues(intersect(node.declared, {bounds})) <= longestListOfHoles);
    }

    void readDomains(const Store& store) {
        // Wide domains bring ever new values.
        if (slots_.size() > 2 * nodes_.size() * nodes_.size()) {
            slots_.clear();
            numbers_.clear();
        }
        for (Node& node : nodes_) {
            const std::uint32_t guess = std::exchange(node.match, none);
            const bool wasHeld = guess < slots_.size() && slots_[guess].holder == &node;
            if (wasHeld)
                slots_[guess].holder = nullptr;
            node.values.clear();
            node.order = 0;
            node.root = nullptr;
            if (!takesPart(store, node))
                continue;
            const View x = node.view;
            for (Value value = store.min(x); value <= store.max(x); value = store.after(x, value))
                node.values.push_back(numberOf(value));
            if (wasHeld && store.contains(x, slots_[guess].value))
                hold(node, guess);
        }
    }

    std::uint32_t numberOf(Value value) {
        const auto [entry, isNew] = numbers_.try_emplace(value, slots_.size());
        if (isNew)
            slots_.push_back({value, nullptr});
        return entry->second;
    }
    void hold(Node& node, std::uint32_t number) {
        node.match = number;
        slots_[number].holder = &node;
    }

    void startWalk() {
        ++walk_;
        walked_.clear();
    }
    /// False if this walk has been there.
    bool visit(Node& node) {
        if (std::exchange(node.walk, walk_) == walk_)
            return false;
        walked_.push_back(&node);
        return true;
    }

    bool augment(Node& node) {
        if (!visit(node))
            return false;
        const auto take = [&](auto isAvailable) {
            const auto found = std::find_if(node.values.begin(), node.values.end(), isAvailable);
            if (found != node.values.end())
                hold(node, *found);
            return found != node.values.end();
        };
        return take([&](std::uint32_t number) { return slots_[number].holder == nullptr; }) ||
               take([&](std::uint32_t number) { return augment(*slots_[number].holder); });
    }

    /// Lists the root of each strongly connected component that reaches no free value.
    void findComponents(Node& node) {
        node.low = node.order = ++clock_;
        node.reachesFreeValue = false;
        stack_.push_back(&node);
        for (const std::uint32_t number : node.values) {
            Node* const next = slots_[number].holder;
            if (next != nullptr && next->order == 0)
                findComponents(*next);
            if (next != nullptr && next->root == nullptr)
                node.low = std::min(node.low, next->low);
            node.reachesFreeValue |= next == nullptr || next->reachesFreeValue;
        }
        if (node.low != node.order)
            return;
        for (; node.root == nullptr; stack_.pop_back()) {
            stack_.back()->root = &node;
            stack_.back()->reachesFreeValue = node.reachesFreeValue;
        }
        if (!node.reachesFreeValue)
            roots_.push_back(&node);
    }

    /// Removes the values of a component from the variables outside it.
    bool reserveValues(Store& store, Node& root) {
        // The value of a fixed variable is left to `makeDistinctValues`.
        if (root.values.size() == 1)
            return true;
        bool isExplained = false;
        for (const Node& member : nodes_) {
            if (member.root != &root)
                continue;
            const Value value = slots_[member.match].value;
            for (const Node& other : nodes_) {
                if (other.root == &root || !store.contains(other.view, value))
                    continue;
                if (!std::exchange(isExplained, true))
                    explainReach(root);
                if (!store.infer(notEqual(other.view, value), reason_))
                    return false;
            }
        }
        return true;
    }

    void explainReach(Node& root) {
        startWalk();
        visit(root);
        for (std::size_t next = 0; next < walked_.size();)
            for (const std::uint32_t number : walked_[next++]->values)
                visit(*slots_[number].holder);
        explainWalk();
    }

    /// Why the variables of the last walk have only the values that they hold between them.
    const Facts& explainWalk() {
        std::vector<Value> held;
        for (const Node* node : walked_)
            if (node->match != none)
                held.push_back(slots_[node->match].value);
        IntervalSet values = setOfValues(held);
        const auto pieceWith = [&](std::uint32_t number) {
            return *std::partition_point(values.begin(), values.end(), [&](Interval piece) {
                return piece.max < slots_[number].value;
            });
        };
        reason_.clear();
        for (const Node* node : walked_) {
            const Interval first = pieceWith(node->values.front());
            const Interval last = pieceWith(node->values.back());
            reason_.insert(reason_.end(),
                           {atLeast(node->view, first.min), atMost(node->view, last.max)});
            if (first != last) {
                const IntervalSet between = intersect(node->declared, {{first.max, last.min}});
                appendHoles(node->view, subtract(between, values), reason_);
            }
        }
        return reason_;
    }

    std::vector<Node> nodes_;
    /// Values are numbered as they turn up.
    std::unordered_map<Value, std::uint32_t> numbers_;
    std::vector<Slot> slots_;

    std::uint64_t walk_ = 0;
    std::vector<Node*> walked_;
    std::uint32_t clock_ = 0;
    std::vector<Node*> stack_;
    std::vector<Node*> roots_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeHallSets(const std::vector<View>& views, const Builder& builder) {
    return std::make_unique<HallSets>(views, builder);
}

} // namespace frond::detail
