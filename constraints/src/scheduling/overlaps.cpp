#include "scheduling/overlaps.hpp"

#include <bit>

namespace frond::detail {

namespace {

class OverlapCliques final : public Copyable<OverlapCliques> {
public:
    OverlapCliques(std::vector<View> demands, View capacity, Facts overlaps)
        : demands_(std::move(demands)), capacity_(capacity), overlaps_(std::move(overlaps)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Fact overlap : overlaps_)
            subscriptions.onTrue(overlap);
        for (const View demand : demands_)
            subscriptions.onMin(demand);
        subscriptions.onMax(capacity_);
    }

    bool propagate(Store& store) override {
        neighbours_.fill(0);
        for (std::size_t a = 0; a < demands_.size(); ++a) {
            heights_[a] = std::max<Value>(store.min(demands_[a]), 0);
            for (std::size_t b = 0; b < a; ++b) {
                if (store.isTrue(overlap(a, b))) {
                    neighbours_[a] |= only(b);
                    neighbours_[b] |= only(a);
                }
            }
        }
        for (std::size_t a = 0; a < demands_.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                if (!store.isFalse(overlap(a, b)) && !separate(store, a, b))
                    return false;
        return true;
    }

private:
    using Set = std::uint32_t;

    static Set only(std::size_t task) { return Set{1} << task; }
    /// For `b < a`.
    [[nodiscard]] Fact overlap(std::size_t a, std::size_t b) const {
        return overlaps_[a * (a - 1) / 2 + b];
    }

    /// Adds to `clique` some of the candidates that all overlap and demand more than `room`.
    bool overfill(Set candidates, Wide room, Set& clique) const {
        if (room < 0)
            return true;
        Wide total = 0;
        for (Set rest = candidates; rest != 0; rest &= rest - 1)
            total += heights_[std::countr_zero(rest)];
        while (total > room) {
            const int task = std::countr_zero(candidates);
            candidates &= candidates - 1;
            if (overfill(candidates & neighbours_[task], room - heights_[task], clique)) {
                clique |= only(task);
                return true;
            }
            total -= heights_[task];
        }
        return false;
    }

    bool separate(Store& store, std::size_t a, std::size_t b) {
        Set clique = only(a) | only(b);
        const Wide room = Wide{store.max(capacity_)} - heights_[a] - heights_[b];
        if (!overfill(neighbours_[a] & neighbours_[b], room, clique))
            return true;
        reason_.assign(1, store.maxFact(capacity_));
        for (std::size_t i = 0; i < demands_.size(); ++i) {
            if ((clique & only(i)) == 0)
                continue;
            if (heights_[i] > 0)
                reason_.push_back(atLeast(demands_[i], heights_[i]));
            for (std::size_t j = 0; j < i; ++j)
                if ((clique & only(j)) != 0 && (i != a || j != b))
                    reason_.push_back(overlap(i, j));
        }
        return store.infer(!overlap(a, b), reason_);
    }

    std::vector<View> demands_;
    View capacity_;
    Facts overlaps_;

    std::array<Value, mostOverlapping> heights_{};
    std::array<Set, mostOverlapping> neighbours_{};
    Facts reason_;
};

/// A fact that is true exactly when `a` ends before `b` starts.
Fact newOrder(Builder& builder, const Load& a, const Load& b) {
    const Fact isFirst = builder.newFlag();
    const Value length = builder.declaredMin(a.duration);
    builder.addDifference(a.start, b.start, length, isFirst);
    builder.addDifference(b.start, a.start, 1 - length, !isFirst);
    return isFirst;
}

} // namespace

void addOverlaps(Builder& builder, const std::vector<Load>& loads, View capacity, Fact guard) {
    std::vector<View> demands;
    Facts overlaps;
    for (std::size_t a = 0; a < loads.size(); ++a) {
        builder.decideLast(loads[a].start);
        demands.push_back(loads[a].demand);
        for (std::size_t b = 0; b < a; ++b) {
            const Fact aFirst = newOrder(builder, loads[a], loads[b]);
            const Fact bFirst = newOrder(builder, loads[b], loads[a]);
            const Fact overlap = overlaps.emplace_back(builder.newFlag());
            builder.addClause({aFirst, bFirst, overlap});
            builder.addClause({!aFirst, !bFirst});
            builder.addClause({!aFirst, !overlap});
            builder.addClause({!bFirst, !overlap});
        }
    }
    builder.addFilter(
        std::make_unique<OverlapCliques>(std::move(demands), capacity, std::move(overlaps)), guard);
}

} // namespace frond::detail
