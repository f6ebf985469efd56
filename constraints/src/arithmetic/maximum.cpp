#include "arithmetic/maximum.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class SomeViewReaches final : public Copyable<SomeViewReaches> {
public:
    SomeViewReaches(std::vector<View> views, View result)
        : views_(std::move(views)), result_(result) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const View x : views_)
            subscriptions.onMax(x);
        subscriptions.onMin(result_);
    }
    [[nodiscard]] Traits traits() const override {
        return {.cost = views_.size() <= 3 ? Cost::Constant : Cost::Linear};
    }

    bool propagate(Store& store) override {
        if (store.max(views_[highest_]) >= store.max(result_) && secondReaches(store))
            return true;
        findHighestTwo(store);
        return store.inferLazily(-result_, -store.max(views_[highest_]), none) &&
               (secondReaches(store) ||
                store.inferLazily(views_[highest_], store.min(result_), highest_));
    }

    bool probe(Store& store, Fact guard) override {
        findHighestTwo(store);
        const Value min = store.min(result_);
        if (store.max(views_[highest_]) >= min)
            return true;
        Facts reason{atLeast(result_, min)};
        appendAtMost(min - 1, none, reason);
        return store.infer(!guard, reason);
    }

    void explain(const Past& past, Fact bound, std::uint32_t raised, Facts& reason) const override {
        if (raised == none)
            return appendAtMost(-bound.value(), none, reason);
        Value outOfReach = bound.value();
        for (std::uint32_t i = 0; i < views_.size(); ++i)
            if (i != raised)
                outOfReach = std::max(outOfReach, past.max(views_[i]) + 1);
        reason.push_back(atLeast(result_, outOfReach));
        appendAtMost(outOfReach - 1, raised, reason);
    }

    /// The result follows the highest view, down to the next highest.
    [[nodiscard]] std::optional<Push> pushOn(const Store& store, View raised) const override {
        const auto highest =
            std::ranges::max_element(views_, {}, [&](View x) { return store.max(x); });
        Value next = -maxValue;
        for (const View x : views_)
            next = x == *highest ? next : std::max(next, store.max(x));
        const bool isOnlyOne = next < store.min(result_);
        if (raised != -result_ && (raised != *highest || !isOnlyOne))
            return std::nullopt;
        Push push{raised == -result_ ? -*highest : result_, {}};
        appendAtMost(next, highest - views_.begin(), push.premises);
        if (isOnlyOne)
            push.premises.push_back(atLeast(result_, next + 1));
        else
            push.cap = -next;
        return push;
    }

private:
    [[nodiscard]] bool secondReaches(const Store& store) const {
        return store.max(views_[second_]) >= store.min(result_);
    }

    void findHighestTwo(const Store& store) {
        highest_ = 0;
        second_ = 1;
        for (std::uint32_t i = 1; i < views_.size(); ++i) {
            if (store.max(views_[i]) > store.max(views_[second_]))
                second_ = i;
            if (store.max(views_[second_]) > store.max(views_[highest_]))
                std::swap(highest_, second_);
        }
    }

    void appendAtMost(Value max, std::uint32_t skipped, Facts& reason) const {
        for (std::uint32_t i = 0; i < views_.size(); ++i)
            if (i != skipped)
                reason.push_back(atMost(views_[i], max));
    }

    /// At least two.
    std::vector<View> views_;
    View result_;
    /// Guesses, never equal.
    std::uint32_t highest_ = 0;
    std::uint32_t second_ = 1;
};

} // namespace

void addMaximum(Builder& builder, std::vector<View> views, View result, Fact guard) {
    std::sort(views.begin(), views.end());
    views.erase(std::unique(views.begin(), views.end()), views.end());
    for (const View x : views)
        builder.addDifference(x, result, 0, guard);
    if (views.empty())
        builder.addClause({!guard});
    else if (views.size() == 1)
        builder.addDifference(result, views.front(), 0, guard);
    else if (!std::binary_search(views.begin(), views.end(), result))
        builder.addFilter(std::make_unique<SomeViewReaches>(std::move(views), result), guard);
}

void addNotMaximum(Builder& builder, const std::vector<View>& views, View result, Fact guard) {
    const Fact allBelow = builder.newFlag();
    Facts ways{!guard, allBelow};
    for (const View x : views) {
        builder.addDifference(x, result, 1, allBelow);
        ways.push_back(builder.newFlag());
        builder.addDifference(result, x, 1, ways.back());
    }
    builder.addClause(std::move(ways));
}

} // namespace frond::detail
