#include "soft/charge_sum.hpp"

#include <optional>

namespace frond::detail {

namespace {

class ChargeSum final : public Copyable<ChargeSum> {
public:
    ChargeSum(std::vector<Charge> charges, View total)
        : charges_(std::move(charges)), total_(total) {}

    void subscribe(Subscriptions& subscriptions) const override {
        subscriptions.onMax(total_);
        for (std::uint32_t i = 0; i < charges_.size(); ++i)
            if (!followsOn(i))
                subscriptions.onTrue(charges_[i].fact);
    }
    [[nodiscard]] Traits traits() const override { return {.cost = Cost::Heavy}; }

    bool propagate(Store& store) override {
        Value paid = 0;
        for (const std::uint32_t i : findPaid(store))
            paid += charges_[i].amount;
        if (!store.inferLazily(total_, paid, none))
            return false;
        const Value slack = store.max(total_) - paid;
        if (store.max(total_) == store.declaredMax(total_))
            return true;
        Value extra = 0;
        for (std::uint32_t i = 0; i < charges_.size(); ++i) {
            if (!followsOn(i))
                extra = 0;
            const auto& [fact, amount] = charges_[i];
            if (store.isOpen(fact) && (extra += amount) > slack && !forbid(store, i))
                return false;
        }
        return true;
    }

    void explain(const Past& past, Fact bound, std::uint32_t forbidden,
                 Facts& reason) const override {
        if (forbidden == none)
            appendPaid(findPaid(past), bound.value(), {}, reason);
        else
            explainExcess(findPaid(past), past.max(total_), forbidden, reason);
    }

private:
    using Indices = std::vector<std::uint32_t>;

    /// Whether a charge is paid only with the one before it.
    [[nodiscard]] bool followsOn(std::uint32_t i) const {
        if (i == 0)
            return false;
        const Fact before = charges_[i - 1].fact;
        const Fact fact = charges_[i].fact;
        return fact.isBound() && fact.form() == before.form() && fact.value() > before.value();
    }

    const Indices& findPaid(const Store& store) { return listPaid(store, paidNow_); }
    const Indices& findPaid(const Past& past) const { return listPaid(past, paidThen_); }
    template <class Domains>
    const Indices& listPaid(const Domains& domains, Indices& paid) const {
        paid.clear();
        for (std::uint32_t i = 0; i < charges_.size(); ++i)
            if (domains.isTrue(charges_[i].fact))
                paid.push_back(i);
        return paid;
    }

    bool forbid(Store& store, std::uint32_t i) {
        const Fact negation = !charges_[i].fact;
        if (negation.isBound())
            return store.inferLazily(negation.view(), negation.value(), i);
        reason_.clear();
        explainExcess(paidNow_, store.max(total_), i, reason_);
        return store.infer(negation, reason_);
    }

    void explainExcess(const Indices& paid, Value limit, std::uint32_t forbidden,
                       Facts& reason) const {
        Interval own{forbidden, forbidden};
        Value due = charges_[forbidden].amount;
        while (followsOn(own.min))
            due += charges_[--own.min].amount;
        const Value others = appendPaid(paid, limit - due + 1, own, reason);
        reason.push_back(atMost(total_, others + due - 1));
    }

    /// Appends paid charges, outside `skipped`, of at least `needed` together. Returns their sum.
    Value appendPaid(const Indices& paid, Value needed, std::optional<Interval> skipped,
                     Facts& reason) const {
        const auto counts = [&](Value i) {
            return !skipped || i < skipped->min || i > skipped->max;
        };
        Value sum = 0;
        for (const std::uint32_t i : paid)
            sum += counts(i) ? charges_[i].amount : 0;
        // Of the bounds of one view, the highest that is named implies the others.
        std::uint32_t impliedFrom = none;
        for (std::size_t position = paid.size(); position-- > 0;) {
            const std::uint32_t i = paid[position];
            if (!counts(i))
                continue;
            const bool isImplied = impliedFrom == i + 1 && followsOn(impliedFrom);
            if (!isImplied && sum - charges_[i].amount >= needed) {
                sum -= charges_[i].amount;
                continue;
            }
            if (!isImplied)
                reason.push_back(charges_[i].fact);
            impliedFrom = i;
        }
        return sum;
    }

    std::vector<Charge> charges_;
    View total_;
    Indices paidNow_;
    mutable Indices paidThen_;
    Facts reason_;
};

} // namespace

std::unique_ptr<Filter> makeChargeSum(std::vector<Charge> charges, View total) {
    return std::make_unique<ChargeSum>(std::move(charges), total);
}

} // namespace frond::detail
