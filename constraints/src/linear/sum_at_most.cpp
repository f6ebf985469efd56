#include "linear/sum_at_most.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

template <class Number>
class SumAtMost final : public Filter {
public:
    explicit SumAtMost(Sum sum) : terms_(std::move(sum.terms)), limit_(Number(sum.limit)) {}

    void subscribe(Subscriptions& subscriptions) const override {
        for (const Term& term : terms_)
            subscriptions.onMin(term.view);
    }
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
        if (widest <= slack)
            return true;
        for (std::uint32_t i = 0; i < terms_.size(); ++i) {
            const auto& [coefficient, x] = terms_[i];
            if (Number{coefficient} * (store.max(x) - store.min(x)) > slack &&
                !store.inferLazily(-x, -(store.min(x) + Value(slack / coefficient)), i))
                return false;
        }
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

private:
    bool blame(Store& store, Fact conclusion) {
        reason_.clear();
        explainExcess(Past(store, store.now()), none, 0, reason_);
        return store.infer(conclusion, reason_);
    }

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

} // namespace

std::unique_ptr<Filter> makeSumAtMost(Sum sum, Wide largest) {
    if (largest <= maxValue)
        return std::make_unique<SumAtMost<Value>>(std::move(sum));
    return std::make_unique<SumAtMost<Wide>>(std::move(sum));
}

} // namespace frond::detail
