#include "linear/sum_at_most.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

enum class SumRole : std::uint8_t { Whole, Piece };

/// What a short and a long sum share: the rule, and its explanation.
template <class Number>
class SumAtMost : public Filter {
public:
    SumAtMost(Sum sum, SumRole role)
        : terms_(std::move(sum.terms)), limit_(Number(sum.limit)), role_(role) {}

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

    void outline(Outline& outline) const override {
        if (role_ == SumRole::Whole)
            outline.sumAtMost(terms_, limit_);
        else
            outline.pieceOfSum(terms_, limit_);
    }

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
    SumRole role_;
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
    LongSum(Sum sum, SumRole role, const Builder& builder)
        : LongSum::Copyable(std::move(sum), role), seen_(this->terms().size()),
          slack_(this->limit()) {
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

    bool propagate(Store& store) override {
        for (std::uint32_t i = 0; i < seen_.size(); ++i)
            look(store, i);
        epoch_ = store.epoch();
        fixedEnd_ = 0;
        return prune(store);
    }

    bool react(Store& store, std::span<const std::uint32_t> risen) override {
        for (const std::uint32_t i : risen)
            look(store, i);
        if (epoch_ == store.epoch())
            return prune(store);
        return !wouldPrune(store) || propagate(store);
    }

private:
    struct Width {
        Number width;
        std::uint32_t term;
    };

    /// Brings the slack up to date with one term.
    void look(const Store& store, std::uint32_t i) {
        const auto& [coefficient, x] = this->terms()[i];
        slack_ -= Number{coefficient} * (store.min(x) - std::exchange(seen_[i], store.min(x)));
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
        for (std::size_t k = fixedEnd_; k < byWidth_.size() && byWidth_[k].width > slack_; ++k) {
            if (!this->fit(store, byWidth_[k].term, slack_))
                return false;
            if (k == fixedEnd_ && store.isFixed(this->terms()[byWidth_[k].term].view))
                ++fixedEnd_;
        }
        return true;
    }

    /// While it lasts, the slack is exact.
    std::uint64_t epoch_ = 0;
    /// The widest by declaration first. Those before `fixedEnd_` are fixed in that epoch.
    std::vector<Width> byWidth_;
    std::size_t fixedEnd_ = 0;
    /// The lower bounds that the slack was counted with.
    std::vector<Value> seen_;
    Number slack_;
};

/// Prunes nothing: it tells the outline what the pieces of a sum add up to.
class SumOutline final : public Copyable<SumOutline> {
public:
    explicit SumOutline(Sum sum) : sum_(std::move(sum)) {}

    void subscribe(Subscriptions& /*subscriptions*/) const override {}
    bool propagate(Store& /*store*/) override { return true; }
    void outline(Outline& outline) const override { outline.sumAtMost(sum_.terms, sum_.limit); }

private:
    Sum sum_;
};

template <class Number>
std::unique_ptr<Filter> makeSumOver(Sum sum, SumRole role, const Builder& builder) {
    constexpr std::size_t longestShort = 16;
    if (sum.terms.size() <= longestShort)
        return std::make_unique<ShortSum<Number>>(std::move(sum), role);
    return std::make_unique<LongSum<Number>>(std::move(sum), role, builder);
}

/// No partial sum of the terms is further from 0.
Wide reachOf(std::span<const Term> terms, const Builder& builder) {
    Wide reach = 0;
    for (const auto& [coefficient, x] : terms)
        reach += Wide{coefficient} * std::max(-builder.declaredMin(x), builder.declaredMax(x));
    return reach;
}

void addOneFilter(Builder& builder, Sum sum, SumRole role, Fact guard) {
    const bool fits = reachOf(sum.terms, builder) + magnitude(sum.limit) <= maxValue;
    builder.addFilter(fits ? makeSumOver<Value>(std::move(sum), role, builder)
                           : makeSumOver<Wide>(std::move(sum), role, builder),
                      guard);
}

/// A hidden variable that is at least the sum of the terms.
View newSubtotal(Builder& builder, std::span<const Term> terms) {
    Wide least = 0;
    Wide most = 0;
    for (const auto& [coefficient, x] : terms) {
        least += Wide{coefficient} * builder.declaredMin(x);
        most += Wide{coefficient} * builder.declaredMax(x);
    }
    const View subtotal = builder.newVar(least, most);
    builder.decideLast(subtotal);
    Sum piece{{terms.begin(), terms.end()}, 0};
    piece.terms.push_back({1, -subtotal});
    addOneFilter(builder, std::move(piece), SumRole::Piece, Fact::always());
    return subtotal;
}

} // namespace

void addSumAtMost(Builder& builder, Sum sum, Fact guard) {
    constexpr std::size_t longestWhole = 1000;
    constexpr std::size_t termsOfPiece = 64;
    if (sum.terms.size() <= longestWhole || reachOf(sum.terms, builder) > maxValue)
        return addOneFilter(builder, std::move(sum), SumRole::Whole, guard);
    builder.addFilter(std::make_unique<SumOutline>(sum), guard);
    while (sum.terms.size() > termsOfPiece) {
        const std::vector<Term> terms = std::exchange(sum.terms, {});
        for (std::span rest(terms); !rest.empty();) {
            const std::size_t count = std::min(rest.size(), termsOfPiece);
            sum.terms.push_back({1, newSubtotal(builder, rest.first(count))});
            rest = rest.subspan(count);
        }
    }
    addOneFilter(builder, std::move(sum), SumRole::Piece, guard);
}

} // namespace frond::detail
