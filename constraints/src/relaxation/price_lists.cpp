#include "relaxation/price_lists.hpp"

#include <algorithm>
#include <map>

namespace frond::detail {

namespace {

class PriceReader {
public:
    explicit PriceReader(const Past& root) : root_(root) {}

    /// It counts if two of its facts are on integers, and the others are switches that are on.
    void read(const Nogood& clause) {
        pair_.clear();
        grounds_.assign({{clause.owner}});
        for (const Fact fact : clause.facts) {
            const View x = View::of(fact.var());
            if (root_.declaredMax(x) - root_.declaredMin(x) > 1)
                pair_.push_back(fact);
            else if (root_.isTrue(fact))
                grounds_.push_back({permanentOwner, fact});
            else
                return;
        }
        if (pair_.size() == 2 && pair_[0].var() != pair_[1].var()) {
            readImplication(pair_[0], !pair_[1]);
            readImplication(pair_[1], !pair_[0]);
        }
    }

    std::vector<PriceList> takeLists() {
        std::vector<PriceList> lists;
        for (auto& [key, tariff] : found_) {
            const auto [view, chooser] = key;
            PriceList list{view, root_.min(view), {}, std::move(tariff.grounds)};
            for (const auto& entry : tariff.prices)
                list.base = std::min(list.base, entry.second);
            for (const auto& [value, price] : tariff.prices)
                if (price > list.base)
                    list.extras.emplace_back(equal(View::of(chooser), value), price - list.base);
            if (list.extras.size() > 1)
                lists.push_back(std::move(list));
        }
        return lists;
    }

private:
    struct Tariff {
        std::map<Value, Value> prices;
        Grounds grounds;
    };

    /// The value that a fact leaves to its variable, if it leaves one.
    [[nodiscard]] std::optional<Value> onlyValue(Fact fact) const {
        if (fact.isEqual())
            return fact.value();
        if (fact.isBound() && fact.value() == root_.declaredMax(fact.view()))
            return fact.view().orient(fact.value());
        return std::nullopt;
    }

    void readImplication(Fact choice, Fact effect) {
        const std::optional<Value> value = onlyValue(choice);
        if (!value || effect.isNotEqual())
            return;
        const auto note = [&](View view, Value least) {
            Tariff& tariff = found_[{view, choice.var()}];
            Value& price = tariff.prices.try_emplace(*value, least).first->second;
            price = std::max(price, least);
            tariff.grounds.insert(tariff.grounds.end(), grounds_.begin(), grounds_.end());
        };
        if (const std::optional<Value> exact = onlyValue(effect)) {
            note(View::of(effect.var()), *exact);
            note(-View::of(effect.var()), -*exact);
        } else {
            note(effect.view(), effect.value());
        }
    }

    const Past& root_;
    /// By the view, and the variable that chooses.
    std::map<std::pair<View, VarId>, Tariff> found_;
    Facts pair_;
    Grounds grounds_;
};

} // namespace

std::vector<PriceList> findPriceLists(const Engine& engine, const Past& root) {
    PriceReader reader(root);
    engine.nogoods().forEachPostedClause([&](const Nogood& clause) { reader.read(clause); });
    return reader.takeLists();
}

} // namespace frond::detail
