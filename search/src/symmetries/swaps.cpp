// Nodes are told apart by colour refinement. Two that look alike are exchanged, and the exchange
// spreads along their links while all else stays, as in Darga, Sakallah and Markov (2008). There is
// no backtracking: a model is written by loops, so neighbours that look alike correspond in order.

#include "symmetries/swaps.hpp"

#include "random.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>

namespace frond::detail {

namespace {

using Node = Structure::Node;

std::uint64_t scrambled(std::uint64_t bits) {
    return Random(bits).next();
}

class SwapFinder {
public:
    SwapFinder(const Structure& structure, const Limits& limits)
        : structure_(&structure), limits_(&limits), images_(structure.kinds.size()) {
        std::iota(images_.begin(), images_.end(), 0);
        listNeighbours();
        refineColours();
    }

    /// A variable that no swap so far leads to is tried with the earlier such ones of its colour.
    /// That pairs each row and each column of a matrix with the one before it.
    std::vector<Swap> find() {
        std::vector<Swap> swaps;
        std::vector<bool> hasEarlier(images_.size());
        std::unordered_map<std::uint64_t, Family> families;
        for (Node node = 0; node < images_.size(); ++node) {
            if (!structure_->ranks(node) || hasEarlier[node])
                continue;
            Family& family = families[colours_[node]];
            Swap swap = smallestSwap(family, node);
            family.members.push_back(node);
            if (swap.empty())
                continue;
            for (const auto& pair : swap)
                hasEarlier[pair.second] = true;
            family.lastSize = swap.size();
            swaps.push_back(std::move(swap));
        }
        return swaps;
    }

private:
    struct Family {
        std::vector<Node> members;
        std::size_t lastSize = 0;
    };
    struct Neighbour {
        /// Tells the two ends of a link apart.
        std::uint32_t role;
        Node node;

        auto operator<=>(const Neighbour&) const = default;
    };
    using Neighbours = std::span<Neighbour>;

    Neighbours neighboursOf(Node node) {
        return Neighbours(neighbours_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
    }
    /// Only neighbours that agree on this can correspond.
    [[nodiscard]] std::uint64_t looksOf(Neighbour neighbour) const {
        return colours_[neighbour.node] + neighbour.role;
    }

    void listNeighbours() {
        starts_.assign(images_.size() + 1, 0);
        for (const Structure::Link& link : structure_->links) {
            ++starts_[link.from];
            ++starts_[link.to];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        neighbours_.resize(starts_.back());
        for (const auto& [from, to, role] : structure_->links) {
            neighbours_[--starts_[from]] = {2 * role, to};
            neighbours_[--starts_[to]] = {2 * role + 1, from};
        }
    }

    /// Colours are hashes, and may not be final: a false likeness only costs a trial.
    void refineColours() {
        constexpr int rounds = 12;
        for (const std::uint32_t kind : structure_->kinds)
            colours_.push_back(scrambled(kind));
        std::vector<std::uint64_t> next(colours_.size());
        for (int round = 0; round < rounds && !limits_->reached(); ++round, colours_.swap(next))
            for (Node node = 0; node < colours_.size(); ++node) {
                next[node] = colours_[node];
                for (const Neighbour neighbour : neighboursOf(node))
                    next[node] += scrambled(looksOf(neighbour));
            }
        for (Node node = 0; node < colours_.size(); ++node)
            std::ranges::sort(neighboursOf(node), {}, [&](Neighbour neighbour) {
                return std::pair(looksOf(neighbour), neighbour.node);
            });
    }

    [[nodiscard]] bool isSpent() const {
        constexpr std::size_t visitsPerNeighbour = 16;
        return visits_ > 10'000 + visitsPerNeighbour * neighbours_.size() || limits_->reached();
    }

    /// Two rows and two columns can change places at once, but that rules out less than either.
    Swap smallestSwap(const Family& family, Node node) {
        Swap best;
        for (auto member = family.members.rbegin(); member != family.members.rend(); ++member) {
            if (isSpent() || (!best.empty() && best.size() <= family.lastSize))
                break;
            if (Swap swap = swapOf(*member, node);
                !swap.empty() && (best.empty() || swap.size() < best.size()))
                best = std::move(swap);
        }
        return best;
    }

    /// Empty if none is found.
    Swap swapOf(Node first, Node second) {
        exchange(first, second);
        bool holds = true;
        for (std::size_t next = 0; holds && next < pairs_.size(); ++next)
            holds = spreadFrom(pairs_[next].first, pairs_[next].second);
        holds = holds && std::ranges::all_of(pairs_, [&](const auto& pair) {
                    return isMirrored(pair.first, pair.second);
                });
        Swap swap = std::exchange(pairs_, {});
        for (const auto& [a, b] : swap)
            std::swap(images_[a], images_[b]);
        if (!holds)
            return {};
        std::ranges::sort(swap);
        return swap;
    }

    void exchange(Node a, Node b) {
        if (a == b || images_[a] != a || images_[b] != b)
            return;
        std::swap(images_[a], images_[b]);
        pairs_.emplace_back(std::minmax(a, b));
    }

    /// Exchanges the neighbours that the two do not share. False if those cannot correspond.
    bool spreadFrom(Node a, Node b) {
        Neighbours left = neighboursOf(a);
        Neighbours right = neighboursOf(b);
        visits_ += 1 + left.size();
        const auto looks = [&](Neighbour neighbour) { return looksOf(neighbour); };
        if (!std::ranges::equal(left, right, {}, looks, looks))
            return false;
        for (std::size_t alike = 0; !left.empty();
             left = left.subspan(alike), right = right.subspan(alike)) {
            for (alike = 1; alike < left.size() && looks(left[alike]) == looks(left[0]);)
                ++alike;
            keepUnmatched(left.first(alike), right.first(alike), ours_);
            keepUnmatched(right.first(alike), left.first(alike), theirs_);
            if (ours_.size() != theirs_.size())
                return false;
            for (std::size_t i = 0; i < ours_.size(); ++i)
                exchange(ours_[i].node, theirs_[i].node);
        }
        return true;
    }

    void keepUnmatched(Neighbours own, Neighbours others, std::vector<Neighbour>& kept) const {
        kept.clear();
        std::ranges::set_difference(own, others, std::back_inserter(kept), {}, &Neighbour::node,
                                    &Neighbour::node);
        std::erase_if(kept, [&](Neighbour each) { return images_[each.node] != each.node; });
    }

    /// All else here is guessing. A swap is a symmetry because this holds for each of its pairs.
    bool isMirrored(Node a, Node b) {
        ours_.clear();
        for (const auto [role, node] : neighboursOf(a))
            ours_.push_back({role, images_[node]});
        const Neighbours wanted = neighboursOf(b);
        theirs_.assign(wanted.begin(), wanted.end());
        std::ranges::sort(ours_);
        std::ranges::sort(theirs_);
        return structure_->kinds[a] == structure_->kinds[b] && ours_ == theirs_;
    }

    const Structure* structure_;
    const Limits* limits_;
    std::vector<std::uint32_t> starts_;
    /// Those of each node are sorted by their looks, and then by number.
    std::vector<Neighbour> neighbours_;
    std::vector<std::uint64_t> colours_;
    std::size_t visits_ = 0;

    /// The swap that is being tried, and where it takes each node.
    Swap pairs_;
    std::vector<Node> images_;
    std::vector<Neighbour> ours_;
    std::vector<Neighbour> theirs_;
};

} // namespace

std::vector<Swap> findSwaps(const Structure& structure, const Limits& limits) {
    return SwapFinder(structure, limits).find();
}

} // namespace frond::detail
