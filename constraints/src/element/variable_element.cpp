#include "element/variable_element.hpp"

#include "equal.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace frond::detail {

namespace {

using FactPair = std::pair<Fact, Fact>;

/// Why `high` lies wholly above `low`. If it can, it leaves the first fact to the declaration.
FactPair whyAbove(const Store& store, View high, View low) {
    const Value border = std::max(store.declaredMin(high), store.max(low) + 1);
    return {atLeast(high, border), atMost(low, border - 1)};
}

std::optional<FactPair> whyApart(const Store& store, View entry, View result) {
    if (store.min(entry) > store.max(result))
        return whyAbove(store, entry, result);
    if (store.max(entry) < store.min(result))
        return whyAbove(store, -entry, -result);
    for (const auto& [one, other] : {std::pair(entry, result), std::pair(result, entry)})
        if (store.isFixed(one) && !store.contains(other, store.min(one)))
            return FactPair{equal(one, store.min(one)), notEqual(other, store.min(one))};
    return std::nullopt;
}

class VariableElement final : public Copyable<VariableElement> {
public:
    VariableElement(std::vector<View> entries, View index, Value first, View result)
        : entries_(std::move(entries)), index_(index), result_(result), first_(first),
          last_(first + std::ssize(entries_) - 1), supports_{first, first} {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (std::uint32_t place = 0; place < entries_.size(); ++place)
            subscriptions.onDomain(entries_[place], place);
        subscriptions.onDomain(result_, resultTag);
        subscriptions.onDomain(index_);
    }

    bool propagate(Store& store) override {
        if (!store.infer(atLeast(index_, first_), {}) || !store.infer(atMost(index_, last_), {}))
            return false;
        for (Value i = store.min(index_); i <= store.max(index_); i = store.after(index_, i))
            if (!checkIndex(store, i))
                return false;
        return narrowResult(store);
    }

    bool react(Store& store, std::span<const std::uint32_t> changed) override {
        if (std::find(changed.begin(), changed.end(), resultTag) != changed.end())
            return propagate(store);
        for (const std::uint32_t place : changed)
            if (store.contains(index_, first_ + place) && !checkIndex(store, first_ + place))
                return false;
        return narrowResult(store);
    }

    bool probe(Store& store, Fact guard) override {
        const Value i = store.min(index_);
        if (!store.isFixed(index_) || i < first_ || i > last_)
            return true;
        const auto apart = whyApart(store, entry(i), result_);
        return !apart || store.infer(!guard, {equal(index_, i), apart->first, apart->second});
    }

    void explain(const Past& past, Fact bound, std::uint32_t hint, Facts& reason) const override {
        const bool isUpper = hint != 0;
        const Interval indices{past.min(index_), past.max(index_)};
        if (indices.min == indices.max) {
            reason.push_back(equal(index_, indices.min));
            reason.push_back(atLeast(entry(indices.min, isUpper), bound.value()));
            return;
        }
        // Of the indices beyond its bounds, only the nearest that matter need to be shut out.
        Fact above = Fact::always();
        for (Value i = first_; i <= last_; ++i) {
            const View x = entry(i, isUpper);
            if (past.declaredMin(x) >= bound.value())
                continue;
            if (i > indices.max) {
                reason.push_back(atMost(index_, i - 1));
                break;
            }
            if (i < indices.min)
                above = atLeast(index_, i + 1);
            else
                reason.push_back(past.min(x) >= bound.value() ? atLeast(x, bound.value())
                                                              : notEqual(index_, i));
        }
        if (above != Fact::always())
            reason.push_back(above);
    }

    [[nodiscard]] std::optional<Push> pushOn(const Store& store, View raised) const override {
        const Value least = store.min(index_);
        if (least < first_ || store.max(index_) > last_)
            return std::nullopt;
        const bool isResult = raised.var() == result_.var();
        if (!store.isFixed(index_))
            return isResult ? std::optional(pushOfLowest(store, raised != result_)) : std::nullopt;
        const Facts choice{store.normal(equal(index_, least))};
        if (isResult)
            return Push{entry(least, raised != result_), choice};
        if (raised.var() == entry(least).var())
            return Push{raised == entry(least) ? result_ : -result_, choice};
        return std::nullopt;
    }

private:
    static constexpr std::uint32_t resultTag = none - 1;

    [[nodiscard]] View entry(Value i, bool isNegated = false) const {
        return isNegated ? -entries_[i - first_] : entries_[i - first_];
    }

    /// The result follows the lowest of two or more entries, up to the next lowest.
    [[nodiscard]] Push pushOfLowest(const Store& store, bool isUpper) const {
        const auto minAt = [&](Value i) { return store.min(entry(i, isUpper)); };
        Value lowest = store.min(index_);
        Value cap = maxValue;
        for (Value i = lowest; (i = store.after(index_, i)) <= store.max(index_);)
            cap = std::min(cap, minAt(minAt(i) < minAt(lowest) ? std::exchange(lowest, i) : i));
        Push push{entry(lowest, isUpper), {store.minFact(index_), store.maxFact(index_)}, cap};
        for (Value i = store.min(index_); i <= store.max(index_); ++i)
            if (i != lowest)
                push.premises.push_back(minAt(i) >= cap ? atLeast(entry(i, isUpper), cap)
                                                        : notEqual(index_, i));
        return push;
    }

    bool checkIndex(Store& store, Value i) const {
        const auto apart = whyApart(store, entry(i), result_);
        return !apart || store.infer(notEqual(index_, i), {apart->first, apart->second});
    }

    bool narrowResult(Store& store) {
        if (!raiseResult(store, false) || !raiseResult(store, true))
            return false;
        if (!store.isFixed(index_))
            return true;
        const View chosen = entry(store.min(index_));
        const Fact choice = equal(index_, store.min(index_));
        return store.infer(atLeast(chosen, store.min(result_)), {choice, store.minFact(result_)}) &&
               store.infer(atMost(chosen, store.max(result_)), {choice, store.maxFact(result_)}) &&
               shareHoles(store, chosen, result_, 0, choice);
    }

    bool raiseResult(Store& store, bool isUpper) {
        const View result = isUpper ? -result_ : result_;
        const auto minAt = [&](Value i) { return store.min(entry(i, isUpper)); };
        Value& lowest = supports_[isUpper ? 1 : 0];
        if (!store.contains(index_, lowest))
            lowest = store.min(index_);
        for (Value i = store.min(index_);
             i <= store.max(index_) && minAt(lowest) > store.min(result);
             i = store.after(index_, i))
            if (minAt(i) < minAt(lowest))
                lowest = i;
        return store.inferLazily(result, minAt(lowest), isUpper ? 1 : 0);
    }

    std::vector<View> entries_;
    View index_;
    View result_;
    Value first_;
    Value last_;
    /// Guesses: the indices whose entries reach the lower and the upper bound of the result.
    std::array<Value, 2> supports_;
};

} // namespace

std::unique_ptr<Filter> makeVariableElement(std::vector<View> entries, View index, Value first,
                                            View result) {
    return std::make_unique<VariableElement>(std::move(entries), index, first, result);
}

} // namespace frond::detail
