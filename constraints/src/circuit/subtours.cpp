#include "circuit/subtours.hpp"

#include <algorithm>
#include <numeric>

namespace frond::detail {

namespace {

class NoShortCycle final : public Copyable<NoShortCycle> {
public:
    NoShortCycle(std::vector<View> successors, Value first)
        : successors_(std::move(successors)), first_(first), next_(successors_.size()) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : successors_)
            subscriptions.onFix(x);
    }

    bool propagate(Store& store) override {
        const auto count = static_cast<std::uint32_t>(successors_.size());
        isEntered_.assign(count, false);
        isWalked_.assign(count, false);
        for (std::uint32_t node = 0; node < count; ++node) {
            const Value target = store.min(successors_[node]) - first_;
            const bool isKnown = store.isFixed(successors_[node]) && target >= 0 && target < count;
            next_[node] = isKnown ? target : none;
            if (isKnown)
                isEntered_[target] = true;
        }
        // Paths come first; the nodes that they leave over lie on cycles.
        for (const bool onCycles : {false, true})
            for (std::uint32_t node = 0; node < count; ++node)
                if (next_[node] != none && !isWalked_[node] && isEntered_[node] == onCycles &&
                    !keepOpen(store, node))
                    return false;
        return true;
    }

private:
    bool keepOpen(Store& store, std::uint32_t start) {
        path_.clear();
        std::uint32_t end = start;
        isWalked_[start] = true;
        for (; next_[end] != none && !isWalked_[next_[end]]; end = next_[end]) {
            path_.push_back(equal(successors_[end], first_ + next_[end]));
            isWalked_[next_[end]] = true;
        }
        if (next_[end] != none && next_[end] != start)
            return failOnMerge(store, end);
        return path_.size() + 1 == successors_.size() ||
               store.infer(notEqual(successors_[end], first_ + start), path_);
    }

    /// The successor of `node` has another predecessor.
    bool failOnMerge(Store& store, std::uint32_t node) const {
        std::uint32_t rival = 0;
        while (rival == node || next_[rival] != next_[node])
            ++rival;
        const Value shared = first_ + next_[node];
        return store.fail({equal(successors_[node], shared), equal(successors_[rival], shared)});
    }

    std::vector<View> successors_;
    Value first_;
    std::vector<std::uint32_t> next_;
    std::vector<bool> isEntered_;
    std::vector<bool> isWalked_;
    Facts path_;
};

class StronglyConnected final : public Copyable<StronglyConnected> {
public:
    StronglyConnected(std::vector<View> successors, Value first)
        : successors_(std::move(successors)), first_(first), nodes_(successors_.size()) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : successors_)
            subscriptions.onDomain(x);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override { return span(store, false) && span(store, true); }
    void outline(Outline& outline) const override { outline.circuit(successors_, first_); }

private:
    /// That there is no edge from `from` to `to`, or the other way round.
    [[nodiscard]] Fact noEdge(std::uint32_t from, std::uint32_t to, bool isReversed) const {
        return isReversed ? notEqual(successors_[to], first_ + from)
                          : notEqual(successors_[from], first_ + to);
    }

    /// Grows a tree from node 0, unless the last one still stands.
    bool span(Store& store, bool isReversed) {
        Facts& cuts = treeCuts_[isReversed ? 1 : 0];
        if (cuts.size() + 1 == nodes_.size() &&
            std::none_of(cuts.begin(), cuts.end(), [&](Fact cut) { return store.isTrue(cut); }))
            return true;
        cuts.clear();
        // The nodes that are reached stand first.
        std::iota(nodes_.begin(), nodes_.end(), 0);
        std::size_t reached = 1;
        for (std::size_t from = 0; from < reached; ++from) {
            for (std::size_t to = reached; to < nodes_.size(); ++to) {
                if (const Fact cut = noEdge(nodes_[from], nodes_[to], isReversed);
                    !store.isTrue(cut)) {
                    cuts.push_back(cut);
                    std::swap(nodes_[reached++], nodes_[to]);
                }
            }
        }
        if (reached == nodes_.size())
            return true;
        const auto inside = std::span(nodes_).first(reached);
        const auto outside = std::span(nodes_).subspan(reached);
        return isReversed ? failOnTrap(store, outside, inside) : failOnTrap(store, inside, outside);
    }

    bool failOnTrap(Store& store, std::span<const std::uint32_t> trap,
                    std::span<const std::uint32_t> rest) const {
        Facts reason;
        for (const std::uint32_t from : trap) {
            const View x = successors_[from];
            if (store.isFixed(x)) {
                reason.push_back(equal(x, store.min(x)));
                continue;
            }
            for (const std::uint32_t to : rest)
                if (store.isDeclared(x, first_ + to))
                    reason.push_back(noEdge(from, to, false));
        }
        return store.fail(reason);
    }

    std::vector<View> successors_;
    Value first_;
    std::vector<std::uint32_t> nodes_;
    /// Guesses: for the tree out of node 0 and the tree into it, the facts that would cut an edge.
    std::array<Facts, 2> treeCuts_;
};

} // namespace

std::unique_ptr<Filter> makeNoShortCycle(std::vector<View> successors, Value first) {
    return std::make_unique<NoShortCycle>(std::move(successors), first);
}

std::unique_ptr<Filter> makeStronglyConnected(std::vector<View> successors, Value first) {
    return std::make_unique<StronglyConnected>(std::move(successors), first);
}

} // namespace frond::detail
