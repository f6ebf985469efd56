#include "linear/sum_at_most.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// What a short and a long sum share: the rule, and its explanation.
template <class Number>
class SumAtMost : public Filter {
public:
    explicit SumAtMost(Sum sum) : terms_(std::move(sum.terms)), limit_(Number(sum.limit)) {}

    [[nodiscard]] Traits traits() const override {
        return {.cost = terms_.size() <= 3 ? Cost::Constant : Cost::Linear};
    }

    bool propagate(Store& store) override {
        Number slack = limit_;
        Number widest = 0;
        for (const auto& [coefficient, x] : terms_) {
            slack -= Number{coefficient} * store.min(x);
            widest = std::max(widest, Number{coefficient} * (store.max(x) - store.min(x)));
        }
        if (slack < 0)
            return blame(store, Fact::never());
        for (std::uint32_t i = 0; i < terms_.size() && widest > slack; ++i)
            if (!fit(store, i, slack))
                return false;
        return true;
    }

    bool probe(Store& store, Fact guard) override {
        Number least = 0;
        for (const auto& [coefficient, x] : terms_)
            least += Number{coefficient} * store.min(x);
        return least <= limit_ || blame(store, !guard);
    }

    void explain(const Past& past, Fact bound, std::uint32_t pruned, Facts& reason) const override {
        const Value firstValueTooHigh = 1 - bound.value();
        explainExcess(past, pruned, Number{terms_[pruned].coefficient} * firstValueTooHigh, reason);
    }

    void outline(Outline& outline) const override { outline.sumAtMost(terms_, limit_); }

protected:
    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    [[nodiscard]] Number limit() const { return limit_; }

    [[nodiscard]] bool exceeds(const Store& store, std::uint32_t index, Number slack) const {
        const auto& [coefficient, x] = terms_[index];
        return Number{coefficient} * (store.max(x) - store.min(x)) > slack;
    }
    /// Keeps a term from rising by more than `slack`.
    bool fit(Store& store, std::uint32_t index, Number slack) const {
        const auto& [coefficient, x] = terms_[index];
        return !exceeds(store, index, slack) ||
               store.inferLazily(-x, -(store.min(x) + Value(slack / coefficient)), index);
    }
    bool blame(Store& store, Fact conclusion) {
        reason_.clear();
        explainExcess(Past(store, store.now()), none, 0, reason_);
        return store.infer(conclusion, reason_);
    }

private:
    /// Appends why the terms other than `skipped`, with `given` added, exceed the limit.
    void explainExcess(const Past& past, std::uint32_t skipped, Number given, Facts& reason) const {
        const std::size_t first = reason.size();
        Number spare = given - limit_ - 1;
        coefficients_.clear();
        for (std::uint32_t i = 0; i < terms_.size(); ++i) {
            if (i == skipped)
                continue;
            const auto& [coefficient, x] = terms_[i];
            const Value min = past.min(x);
            spare += Number{coefficient} * min;
            if (min > past.declaredMin(x)) {
                reason.push_back(atLeast(x, min));
                coefficients_.push_back(coefficient);
            }
        }
        std::size_t kept = 0;
        for (std::size_t i = 0; i < coefficients_.size(); ++i) {
            const Fact fact = reason[first + i];
            const Number gain =
                Number{coefficients_[i]} * (fact.value() - past.declaredMin(fact.view()));
            if (gain <= spare) {
                spare -= gain;
                continue;
            }
            coefficients_[kept] = coefficients_[i];
            reason[first + kept++] = fact;
        }
        reason.resize(first + kept);
        for (std::size_t i = 0; i < kept && spare > 0; ++i) {
            if (spare < coefficients_[i])
                continue;
            Fact& fact = reason[first + i];
            fact = fact.withValue(fact.value() - Value(spare / coefficients_[i]));
            spare %= coefficients_[i];
        }
    }

    std::vector<Term> terms_;
    Number limit_;
    Facts reason_;
    mutable std::vector<Value> coefficients_;
};

template <class Number>
class ShortSum final : public Copyable<ShortSum<Number>, SumAtMost<Number>> {
public:
    using ShortSum::Copyable::Copyable;

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Term& term : this->terms())
            subscriptions.onMin(term.view);
    }
};

/// What the sums share that keep their slack from one call to the next.
template <class Number>
class TrackedSum : public SumAtMost<Number> {
public:
    TrackedSum(Sum sum, const Builder& builder)
        : SumAtMost<Number>(std::move(sum)), seen_(this->terms().size()), slack_(this->limit()) {
        for (const auto& [coefficient, x] : this->terms())
            byWidth_.push_back(
                {Number{coefficient} * (builder.declaredMax(x) - builder.declaredMin(x)),
                 static_cast<std::uint32_t>(byWidth_.size())});
        std::stable_sort(byWidth_.begin(), byWidth_.end(),
                         [](const Width& a, const Width& b) { return a.width > b.width; });
    }

    void subscribe(Subscriptions& subscriptions) const override {
        for (std::uint32_t i = 0; i < this->terms().size(); ++i)
            subscriptions.onMin(this->terms()[i].view, i);
    }
    /// The checker's store must not leave its bounds in `seen_`.
    bool replay(Store& store) override { return SumAtMost<Number>::propagate(store); }

protected:
    [[nodiscard]] Number slack() const { return slack_; }
    /// Brings the slack up to date with one term.
    void look(const Store& store, std::uint32_t i) {
        const auto& [coefficient, x] = this->terms()[i];
        slack_ -= Number{coefficient} * (store.min(x) - std::exchange(seen_[i], store.min(x)));
    }
    void lookAtAll(const Store& store) {
        for (std::uint32_t i = 0; i < seen_.size(); ++i)
            look(store, i);
    }
    [[nodiscard]] bool wouldPrune(const Store& store) const {
        for (auto next = byWidth_.begin(); next != byWidth_.end() && next->width > slack_; ++next)
            if (this->exceeds(store, next->term, slack_))
                return true;
        return slack_ < 0;
    }
    /// Until an event is undone, a term that is fixed needs no second look.
    bool prune(Store& store) {
        if (slack_ < 0)
            return this->blame(store, Fact::never());
        if (std::exchange(fixedIn_, store.epoch()) != store.epoch())
            fixedEnd_ = 0;
        for (std::size_t k = fixedEnd_; k < byWidth_.size() && byWidth_[k].width > slack_; ++k) {
            if (!this->fit(store, byWidth_[k].term, slack_))
                return false;
            if (k == fixedEnd_ && store.isFixed(this->terms()[byWidth_[k].term].view))
                ++fixedEnd_;
        }
        return true;
    }

private:
    struct Width {
        Number width;
        std::uint32_t term;
    };

    /// The widest by declaration first. Those before `fixedEnd_` are fixed in one epoch.
    std::vector<Width> byWidth_;
    std::size_t fixedEnd_ = 0;
    std::uint64_t fixedIn_ = 0;
    /// The lower bounds that the slack was counted with.
    std::vector<Value> seen_;
    Number slack_;
};

/// Follows the lower bounds as they rise. Undoing lowers them unseen, which leaves the slack too
/// small; so it is counted afresh only when it would prune.
template <class Number>
class LongSum final : public Copyable<LongSum<Number>, TrackedSum<Number>> {
public:
    using LongSum::Copyable::Copyable;

    bool propagate(Store& store) override {
        this->lookAtAll(store);
        epoch_ = store.epoch();
        return this->prune(store);
    }

    bool react(Store& store, std::span<const std::uint32_t> risen) override {
        for (const std::uint32_t i : risen)
            this->look(store, i);
        if (epoch_ == store.epoch())
            return this->prune(store);
        return !this->wouldPrune(store) || propagate(store);
    }

private:
    /// While it lasts, the slack is exact.
    std::uint64_t epoch_ = 0;
};

/// Hears of undoing too, which makes every backjump dearer. In return it never counts afresh, not
/// even under a guard.
template <class Number>
class HugeSum final : public Copyable<HugeSum<Number>, TrackedSum<Number>> {
public:
    using HugeSum::Copyable::Copyable;

    [[nodiscard]] Filter::Traits traits() const override { return {.followsEvents = true}; }
    void reset() override { isStale_ = true; }
    void touch(std::uint32_t term) override {
        isStale_ = isStale_ || touched_.size() >= this->terms().size();
        if (!isStale_)
            touched_.push_back(term);
    }

    bool propagate(Store& store) override {
        catchUp(store);
        return this->prune(store);
    }
    bool probe(Store& store, Fact guard) override {
        catchUp(store);
        return this->slack() >= 0 || this->blame(store, !guard);
    }

private:
    void catchUp(const Store& store) {
        if (std::exchange(isStale_, false))
            this->lookAtAll(store);
        for (const std::uint32_t i : touched_)
            this->look(store, i);
        touched_.clear();
    }

    std::vector<std::uint32_t> touched_;
    bool isStale_ = true;
};

template <class Number>
std::unique_ptr<Filter> makeSumOver(Sum sum, const Builder& builder) {
    constexpr std::size_t longestShort = 16;
    if (sum.terms.size() <= longestShort)
        return std::make_unique<ShortSum<Number>>(std::move(sum));
    constexpr std::size_t shortestHuge = 1000;
    if (sum.terms.size() < shortestHuge)
        return std::make_unique<LongSum<Number>>(std::move(sum), builder);
    return std::make_unique<HugeSum<Number>>(std::move(sum), builder);
}

} // namespace

std::unique_ptr<Filter> makeSumAtMost(Sum sum, Wide largest, const Builder& builder) {
    return largest <= maxValue ? makeSumOver<Value>(std::move(sum), builder)
                               : makeSumOver<Wide>(std::move(sum), builder);
}

} // namespace frond::detail
