#include "soft/totals.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// Posts a constraint whose first hidden variable is at least the value of the tier.
Owner postTotal(ModelState& state, const Tier& tier) {
    return postInternal(state, "a total of costs", [&](Builder& builder) {
        Value most = 0;
        for (const Charge& charge : tier.charges)
            most = tier.combine(most, charge.amount);
        const View total = builder.newVar(0, most);
        builder.decideLast(total);
        if (tier.kind == Tier::Kind::Sum)
            builder.addFilter(makeChargeSum(tier.charges, total), Fact::always());
        else
            for (const Charge& charge : tier.charges)
                builder.addClause({!charge.fact, atLeast(total, charge.amount)});
    });
}

View variableOf(const ModelState& state, Owner total) {
    return View::of(state.engine.postings()[total].parts.hiddenVars.front());
}

} // namespace

View Total::variable(ModelState& state) {
    if (tier_.kind == Tier::Kind::Objective)
        return tier_.objective;
    if (sum_ == none)
        sum_ = postTotal(state, {tier_.kind, charges_});
    return variableOf(state, sum_);
}

void Total::rewrite(ModelState& state, Facts core) {
    eraseVariable(state.engine);
    std::sort(core.begin(), core.end());
    const auto isInCore = [&](const Charge& charge) {
        return std::binary_search(core.begin(), core.end(), !charge.fact);
    };
    Value common = maxValue;
    for (const Charge& charge : charges_)
        if (isInCore(charge))
            common = std::min(common, charge.amount);
    Tier count;
    for (Charge& charge : charges_) {
        if (isInCore(charge)) {
            charge.amount -= common;
            count.charges.push_back({charge.fact, 1});
        }
    }
    std::erase_if(charges_, [](const Charge& charge) { return charge.amount == 0; });

    const View counter = variableOf(state, counters_.emplace_back(postTotal(state, count)));
    std::vector<Charge> steps;
    while (steps.size() < count.charges.size())
        steps.push_back({atLeast(counter, Value(steps.size()) + 1), common});
    charges_.insert(charges_.begin(), steps.begin(), steps.end());
}

void Total::eraseVariable(Engine& engine) {
    if (sum_ != none)
        eraseInternal(engine, std::exchange(sum_, none));
}

void Total::erase(Engine& engine) {
    eraseVariable(engine);
    for (; !counters_.empty(); counters_.pop_back())
        eraseInternal(engine, counters_.back());
}

Total& Totals::of(const Tier& tier) {
    const auto found = std::find_if(totals_.begin(), totals_.end(),
                                    [&](const Total& total) { return total.tier() == tier; });
    return found != totals_.end() ? *found : totals_.emplace_back(tier);
}

void Totals::keepOnly(ModelState& state, std::span<const Tier> tiers) {
    totals_.remove_if([&](Total& total) {
        if (!total.isCluttered() &&
            std::find(tiers.begin(), tiers.end(), total.tier()) != tiers.end())
            return false;
        total.erase(state.engine);
        return true;
    });
    softsOf(state).sweep(state);
}

} // namespace frond::detail
