#include "objectives/terms.hpp"

#include "rounding.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace frond::detail {

namespace {

/// Finds, for each view, the sums that it is the total of: `view >= terms + offset`.
class TotalFinder final : public Outline {
public:
    TotalFinder(const Engine& engine, View objective) : engine_(&engine), objective_(objective) {
        engine.outlineFilters(*this);
    }

    /// Nothing unless there is exactly one.
    [[nodiscard]] std::optional<ObjectiveTerms> definitionOf(View x) const {
        if (const auto found = sums_.find(x); found != sums_.end())
            return found->second;
        return shiftOf(x);
    }

    void begin(Owner /*owner*/, Fact guard) override { holds_ = engine_->store().isTrue(guard); }

    void sumAtMost(std::span<const Term> terms, Wide limit) override {
        if (!holds_ || terms.empty())
            return;
        const auto isNarrower = [&](const Term& a, const Term& b) { return rank(a) < rank(b); };
        const auto total = std::max_element(terms.begin(), terms.end(), isNarrower);
        if (total->coefficient != 1 || engine_->store().isBinary(total->view))
            return;
        const auto [entry, isNew] = sums_.try_emplace(-total->view);
        entry->second.reset();
        if (!isNew)
            return;
        entry->second = {{terms.begin(), total}, -limit};
        entry->second->terms.insert(entry->second->terms.end(), total + 1, terms.end());
    }

private:
    /// A total is the objective, or else the widest of its sum.
    [[nodiscard]] std::pair<bool, Wide> rank(const Term& term) const {
        const Store& store = engine_->store();
        return {term.view.var() == objective_.var(),
                Wide{term.coefficient} *
                    (store.declaredMax(term.view) - store.declaredMin(term.view))};
    }

    /// `x == y + weight` is two differences, and no filter.
    [[nodiscard]] std::optional<ObjectiveTerms> shiftOf(View x) const {
        std::optional<ObjectiveTerms> shift;
        const Differences& differences = engine_->differences();
        std::map<View, Value> below;
        differences.forEachArc(-x, [&](View to, Value weight, Fact guard) {
            if (guard == Fact::always())
                below.emplace(-to, weight);
        });
        differences.forEachArc(x, [&](View y, Value weight, Fact guard) {
            if (const auto found = below.find(y);
                guard == Fact::always() && found != below.end() && found->second == -weight)
                shift = {{{1, y}}, found->second};
        });
        return shift;
    }

    const Engine* engine_;
    View objective_;
    bool holds_ = false;
    std::map<View, std::optional<ObjectiveTerms>> sums_;
};

} // namespace

ObjectiveTerms termsOf(const Engine& engine, View objective) {
    const TotalFinder finder(engine, objective);
    std::vector<bool> isMet(engine.store().varCount());
    isMet[objective.var()] = true;
    ObjectiveTerms all;
    for (std::vector<Term> pending{{1, objective}}; !pending.empty();) {
        const Term next = pending.back();
        pending.pop_back();
        const std::optional<ObjectiveTerms> sum = finder.definitionOf(next.view);
        const auto fits = [&](const Term& term) {
            return !isMet[term.view.var()] && Wide{next.coefficient} * term.coefficient <= maxValue;
        };
        if (!sum || !std::all_of(sum->terms.begin(), sum->terms.end(), fits) ||
            magnitude(sum->offset) > maxValue / next.coefficient) {
            all.terms.push_back(next);
            continue;
        }
        all.offset += next.coefficient * sum->offset;
        for (const auto& [coefficient, x] : sum->terms) {
            isMet[x.var()] = true;
            pending.push_back({next.coefficient * coefficient, x});
        }
    }
    std::reverse(all.terms.begin(), all.terms.end());
    return all;
}

} // namespace frond::detail
