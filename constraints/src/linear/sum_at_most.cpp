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

/// Follows the lower bounds as they rise. Undoing lowers them unseen, which leaves the slack too
/// small; so it is counted afresh only when it would prune.
template <class Number>
class LongSum final : public Copyable<LongSum<Number>, SumAtMost<Number>> {
public:
    LongSum(Sum sum, const Builder& builder)
        : LongSum::Copyable(std::move(sum)), seen_(this->terms().size()) {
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

    bool propagate(Store& store) override {
        slack_ = this->limit();
        for (std::size_t i = 0; i < seen_.size(); ++i) {
            seen_[i] = store.min(this->terms()[i].view);
            slack_ -= Number{this->terms()[i].coefficient} * seen_[i];
        }
        epoch_ = store.epoch();
        return prune(store);
    }

    bool react(Store& store, std::span<const std::uint32_t> risen) override {
        for (const std::uint32_t i : risen) {
            const auto& [coefficient, x] = this->terms()[i];
            slack_ -= Number{coefficient} * (store.min(x) - std::exchange(seen_[i], store.min(x)));
        }
        if (epoch_ == store.epoch())
            return prune(store);
        const bool isIdle = slack_ >= 0 && allWider([&](std::uint32_t i) {
                                return !this->exceeds(store, i, slack_);
                            });
        return isIdle || propagate(store);
    }

    /// The checker's store must not leave its bounds in `seen_`.
    bool replay(Store& store) override { return SumAtMost<Number>::propagate(store); }

private:
    struct Width {
        Number width;
        std::uint32_t term;
    };

    /// Whether `holds` for all terms whose declared domain is wider than the slack.
    template <class Predicate>
    bool allWider(Predicate holds) const {
        for (auto next = byWidth_.begin(); next != byWidth_.end() && next->width > slack_; ++next)
            if (!holds(next->term))
                return false;
        return true;
    }
    bool prune(Store& store) {
        return slack_ < 0 ? this->blame(store, Fact::never())
                          : allWider([&](std::uint32_t i) { return this->fit(store, i, slack_); });
    }

    std::vector<Width> byWidth_;
    /// No lower than each term's bound at a fixpoint, and equal to it while the epoch lasts.
    std::vector<Value> seen_;
    Number slack_ = 0;
    std::uint64_t epoch_ = 0;
};

template <class Number>
std::unique_ptr<Filter> makeSumOver(Sum sum, const Builder& builder) {
    constexpr std::size_t longestShort = 16;
    if (sum.terms.size() <= longestShort)
        return std::make_unique<ShortSum<Number>>(std::move(sum));
    return std::make_unique<LongSum<Number>>(std::move(sum), builder);
}

} // namespace

std::unique_ptr<Filter> makeSumAtMost(Sum sum, Wide largest, const Builder& builder) {
    return largest <= maxValue ? makeSumOver<Value>(std::move(sum), builder)
                               : makeSumOver<Wide>(std::move(sum), builder);
}

} // namespace frond::detail
