#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <vector>

namespace frond::detail {

/// A balanced tree over a row of leaves, in which each node is the sum of its two children. The
/// default `Node` is the sum of nothing.
template <class Node>
class SumTree {
public:
    void reset(std::size_t leaves) {
        firstLeaf_ = std::bit_ceil(leaves);
        nodes_.assign(2 * firstLeaf_, Node{});
    }
    /// Sets all leaves in linear time.
    template <class LeafAt>
    void fill(std::size_t leaves, LeafAt leafAt) {
        reset(leaves);
        for (std::size_t leaf = 0; leaf < leaves; ++leaf)
            nodes_[firstLeaf_ + leaf] = leafAt(leaf);
        for (std::size_t node = firstLeaf_; --node > 0;)
            nodes_[node] = nodes_[2 * node] + nodes_[2 * node + 1];
    }
    void set(std::size_t leaf, const Node& value) {
        std::size_t node = firstLeaf_ + leaf;
        for (nodes_[node] = value; (node /= 2) > 0;)
            nodes_[node] = nodes_[2 * node] + nodes_[2 * node + 1];
    }
    [[nodiscard]] const Node& total() const { return nodes_[1]; }

private:
    std::vector<Node> nodes_;
    std::size_t firstLeaf_ = 1;
};

/// Tasks in order of earliest start: their work, and when they can all have ended (Vilím 2008).
template <class Number>
struct Envelope {
    static constexpr Number longAgo = -(Number{1} << (8 * sizeof(Number) - 2));

    Number work = 0;
    Number end = longAgo;

    friend Envelope operator+(const Envelope& early, const Envelope& late) {
        return {early.work + late.work, std::max(early.end + late.work, late.end)};
    }
};

} // namespace frond::detail
