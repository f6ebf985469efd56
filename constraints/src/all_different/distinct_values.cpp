#include "all_different/distinct_values.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class DistinctValues final : public Copyable<DistinctValues> {
public:
    DistinctValues(std::vector<View> views, std::vector<Value> exempt)
        : views_(std::move(views)), exempt_(std::move(exempt)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (std::uint32_t i = 0; i < views_.size(); ++i)
            subscriptions.onFix(views_[i], i);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Constant}; }

    bool propagate(Store& store) override {
        for (std::size_t i = 0; i < views_.size(); ++i)
            if (store.isFixed(views_[i]) && !reserveValueOf(i, store))
                return false;
        return true;
    }
    bool react(Store& store, std::span<const std::uint32_t> fixed) override {
        return std::all_of(fixed.begin(), fixed.end(),
                           [&](std::uint32_t i) { return reserveValueOf(i, store); });
    }

    bool probe(Store& store, Fact guard) override {
        std::vector<std::pair<Value, View>> taken;
        for (const View x : views_)
            if (store.isFixed(x) && !isExempt(store.min(x)))
                taken.emplace_back(store.min(x), x);
        std::sort(taken.begin(), taken.end());
        const auto clash = std::adjacent_find(taken.begin(), taken.end(),
                                              [](auto a, auto b) { return a.first == b.first; });
        return clash == taken.end() || store.infer(!guard, {equal(clash[0].second, clash->first),
                                                            equal(clash[1].second, clash->first)});
    }

    void outline(Outline& outline) const override { outline.allDifferent(views_, exempt_); }

private:
    [[nodiscard]] bool isExempt(Value value) const {
        return std::binary_search(exempt_.begin(), exempt_.end(), value);
    }

    bool reserveValueOf(std::size_t holder, Store& store) const {
        const Value value = store.min(views_[holder]);
        if (isExempt(value))
            return true;
        const Fact assignment = equal(views_[holder], value);
        for (std::size_t i = 0; i < views_.size(); ++i)
            if (i != holder && store.contains(views_[i], value) &&
                !store.infer(notEqual(views_[i], value), {assignment}))
                return false;
        return true;
    }

    std::vector<View> views_;
    std::vector<Value> exempt_;
};

} // namespace

std::unique_ptr<Filter> makeDistinctValues(std::vector<View> views, std::vector<Value> exempt) {
    return std::make_unique<DistinctValues>(std::move(views), std::move(exempt));
}

} // namespace frond::detail
