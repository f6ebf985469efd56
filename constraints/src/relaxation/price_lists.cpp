#include "relaxation/price_lists.hpp"

#include <algorithm>
#include <map>

namespace frond::detail {

namespace {

/// The value that a fact leaves to its variable, if it leaves one.
std::optional<Value> onlyValue(Fact fact, const Past& root) {
    if (fact.isEqual())
        return fact.value();
    if (fact.isBound() && fact.value() == root.declaredMax(fact.view()))
        return fact.view().orient(fact.value());
    return std::nullopt;
}

} // namespace

std::vector<PriceList> findPriceLists(const Statements& statements) {
    const Past& root = statements.root;
    const auto isBinary = [&](Fact fact) {
        const View x = View::of(fact.var());
        return root.declaredMax(x) - root.declaredMin(x) <= 1;
    };
    std::map<std::pair<View, VarId>, std::map<Value, PriceList::Price>> found;
    for (const Statements::Exclusion& clause : statements.clauses) {
        if (clause.facts.size() != 2 || std::ranges::any_of(clause.facts, isBinary))
            continue;
        for (const std::size_t side : {0, 1}) {
            const Fact choice = clause.facts[side];
            const Fact effect = !clause.facts[1 - side];
            const std::optional<Value> value = onlyValue(choice, root);
            const auto note = [&](View view, Value least) {
                if (least <= root.min(view))
                    return;
                PriceList::Price& price = found[{view, choice.var()}][*value];
                if (price.grounds == nullptr || price.least < least)
                    price = {choice, least, &clause.grounds};
            };
            if (!value || effect.isNotEqual() || effect.var() == choice.var())
                continue;
            if (const std::optional<Value> exact = onlyValue(effect, root)) {
                note(View::of(effect.var()), *exact);
                note(-View::of(effect.var()), -*exact);
            } else {
                note(effect.view(), effect.value());
            }
        }
    }
    std::vector<PriceList> lists;
    for (const auto& [key, prices] : found) {
        if (prices.size() < 2)
            continue;
        PriceList& list = lists.emplace_back(PriceList{key.first, {}});
        for (const auto& entry : prices)
            list.prices.push_back(entry.second);
    }
    return lists;
}

} // namespace frond::detail
