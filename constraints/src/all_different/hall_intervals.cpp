#include "all_different/hall_intervals.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

/// The first of increasing intervals that ends at or after `value`.
IntervalSet::iterator firstReaching(IntervalSet& set, Value value) {
    return std::partition_point(set.begin(), set.end(),
                                [&](Interval piece) { return piece.max < value; });
}

class HallIntervals final : public Copyable<HallIntervals> {
public:
    explicit HallIntervals(const std::vector<View>& views) {
        for (const View x : views) {
            sides_[0].push_back({x, {}});
            sides_[1].push_back({-x, {}});
        }
    }

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Item& item : sides_[0])
            subscriptions.onBounds(item.view);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override {
        return raiseMins(store, sides_[0]) && raiseMins(store, sides_[1]);
    }

private:
    struct Item {
        View view;
        Interval bounds;
    };

    /// In order of upper bounds, each variable takes the least value that is free. A run of taken
    /// values that reaches the upper bound in hand is then a Hall interval.
    bool raiseMins(Store& store, std::vector<Item>& items) {
        for (Item& item : items)
            item.bounds = {store.min(item.view), store.max(item.view)};
        std::sort(items.begin(), items.end(),
                  [](const Item& a, const Item& b) { return a.bounds.max < b.bounds.max; });
        taken_.clear();
        full_.clear();
        for (std::size_t i = 0; i < items.size(); ++i) {
            const Interval bounds = items[i].bounds;
            const auto hall = firstReaching(full_, bounds.min);
            if (hall != full_.end() && hall->min <= bounds.min &&
                !pushPast(store, *hall, items[i], std::span(items).first(i)))
                return false;
            takeFrom(bounds.min);
            if (const Interval last = taken_.back(); last.max == bounds.max) {
                full_.erase(firstReaching(full_, last.min), full_.end());
                full_.push_back(last);
            }
        }
        return true;
    }

    void takeFrom(Value min) {
        auto run = firstReaching(taken_, min - 1);
        if (run == taken_.end() || run->min > min)
            run = taken_.insert(run, {min, min});
        else
            ++run->max;
        if (const auto next = run + 1; next != taken_.end() && next->min == run->max + 1) {
            run->max = next->max;
            taken_.erase(next);
        }
    }

    bool pushPast(Store& store, Interval hall, const Item& pushed, std::span<const Item> earlier) {
        inside_.clear();
        for (const Item& item : earlier)
            if (item.bounds.min >= hall.min && item.bounds.max <= hall.max)
                inside_.push_back(item);
        std::sort(inside_.begin(), inside_.end(),
                  [](const Item& a, const Item& b) { return a.bounds.min > b.bounds.min; });
        // The `count` highest variables fill the `count` highest values, at the latest when all do.
        Value count = hall.max - pushed.bounds.min + 1;
        while (inside_[count - 1].bounds.min <= hall.max - count)
            ++count;
        const Value start = hall.max - count + 1;
        reason_.assign({atLeast(pushed.view, start)});
        for (const Item& item : std::span(inside_).first(count))
            reason_.insert(reason_.end(), {atLeast(item.view, start), atMost(item.view, hall.max)});
        return store.infer(atLeast(pushed.view, hall.max + 1), reason_);
    }

    /// The variables, and their negatives.
    std::array<std::vector<Item>, 2> sides_;
    IntervalSet taken_;
    IntervalSet full_;
    std::vector<Item> inside_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeHallIntervals(const std::vector<View>& views) {
    return std::make_unique<HallIntervals>(views);
}

} // namespace frond::detail
