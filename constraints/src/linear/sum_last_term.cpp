#include "linear/sum_last_term.hpp"

#include <array>
#include <utility>

namespace frond::detail {

namespace {

class LastTerm : public Filter {
public:
    explicit LastTerm(Sum sum) : sum_(std::move(sum)) {}

    [[nodiscard]] Traits traits() const override {
        return {.cost = Cost::Constant, .idempotent = true};
    }

protected:
    [[nodiscard]] const std::vector<Term>& terms() const { return sum_.terms; }
    [[nodiscard]] Wide limit() const { return sum_.limit; }

    /// If at most one term is not fixed: what that term, or any, must be to meet the limit.
    std::optional<Fact> completion(const Store& store) {
        if (hasTwoOpen(store))
            return std::nullopt;
        last_ = nullptr;
        Wide rest = sum_.limit;
        for (const Term& term : sum_.terms) {
            if (store.isFixed(term.view))
                rest -= Wide{term.coefficient} * store.min(term.view);
            else
                last_ = &term;
        }
        if (last_ == nullptr) {
            last_ = &sum_.terms.back();
            rest += Wide{last_->coefficient} * store.min(last_->view);
        }
        if (last_->coefficient == 1)
            return equal(last_->view, saturate(rest));
        return rest % last_->coefficient == 0
                   ? equal(last_->view, saturate(rest / last_->coefficient))
                   : Fact::never();
    }

    /// Infers `conclusion` from the other terms' values and one more fact.
    bool conclude(Store& store, Fact conclusion, Fact premise) {
        reason_.assign(1, premise);
        for (const Term& term : sum_.terms)
            if (&term != last_)
                reason_.push_back(equal(term.view, store.min(term.view)));
        return store.infer(conclusion, reason_);
    }

private:
    /// Each guess goes round from where it last found an open term, as a watch does.
    bool hasTwoOpen(const Store& store) {
        const std::size_t count = sum_.terms.size();
        for (std::size_t k = 0; k < 2; ++k) {
            std::size_t& guess = open_[k];
            const std::size_t start = guess;
            while (store.isFixed(sum_.terms[guess].view) || (k == 1 && guess == open_[0])) {
                guess = guess + 1 < count ? guess + 1 : 0;
                if (guess == start)
                    return false;
            }
        }
        return true;
    }

    Sum sum_;
    std::array<std::size_t, 2> open_{};
    const Term* last_ = nullptr;
    Facts reason_;
};

class SumNotEqual final : public Copyable<SumNotEqual, LastTerm> {
public:
    using Copyable::Copyable;

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Term& term : terms())
            subscriptions.onFix(term.view);
    }
    bool propagate(Store& store) override {
        const std::optional<Fact> meets = completion(store);
        return !meets || store.isFalse(*meets) || conclude(store, !*meets, Fact::always());
    }
    bool probe(Store& store, Fact guard) override {
        const std::optional<Fact> meets = completion(store);
        return !meets || !store.isTrue(*meets) || conclude(store, !guard, *meets);
    }
    void outline(Outline& outline) const override { outline.sumDiffers(terms(), limit()); }
};

class SumReachable final : public Copyable<SumReachable, LastTerm> {
public:
    using Copyable::Copyable;

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Term& term : terms())
            subscriptions.onDomain(term.view);
    }
    bool propagate(Store& store) override { return probe(store, Fact::always()); }
    bool probe(Store& store, Fact guard) override {
        const std::optional<Fact> meets = completion(store);
        return !meets || !store.isFalse(*meets) || conclude(store, !guard, !*meets);
    }
};

} // namespace

std::unique_ptr<Filter> makeSumNotEqual(Sum sum) {
    return std::make_unique<SumNotEqual>(std::move(sum));
}

std::unique_ptr<Filter> makeSumReachable(Sum sum) {
    return std::make_unique<SumReachable>(std::move(sum));
}

} // namespace frond::detail
