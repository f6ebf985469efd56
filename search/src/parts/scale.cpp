#include "parts/scale.hpp"

#include <utility>

namespace frond::detail {

std::vector<Price> pricesOf(const Soft& soft, Criterion criterion) {
    std::vector<Price> prices;
    prices.reserve(soft.costs.size());
    for (const Amount cost : soft.costs) {
        const Amount shortfall = std::min(soft.worth.priority, cost);
        if (criterion == Criterion::MaxMin)
            prices.push_back({0, shortfall});
        else if (criterion == Criterion::Leximin)
            prices.push_back({shortfall, shortfall > 0 ? 1 : 0});
        else
            prices.push_back({criterion == Criterion::Hierarchy ? -Amount{soft.worth.level} : 0,
                              product(soft.worth.weight, cost)});
    }
    return prices;
}

void Scale::admit(const std::vector<Price>& prices) {
    // Ranks and amounts rise, so the last price of a rank is its highest.
    for (auto price = prices.begin(); price != prices.end(); ++price) {
        if (price->amount == 0)
            continue;
        Rank& rank = ranks_[price->rank];
        const Amount unit = rank.unit;
        for (Amount other = price->amount; other != 0;)
            other = std::exchange(rank.unit, other) % other;
        fits_ = fits_ && rank.unit == unit;
        if (std::next(price) == prices.end() || std::next(price)->rank != price->rank) {
            rank.most = total(rank.most, price->amount);
            fits_ = fits_ && rank.most / rank.unit <= rank.room;
        }
    }
}

void Scale::refit() {
    Wide costOfUnit = 1;
    for (std::size_t above = ranks_.size(); auto& [key, rank] : ranks_) {
        const Wide available = maxValue / costOfUnit - 1;
        if (rank.most / rank.unit > available)
            return;
        rank.room = --above == 0 ? available : std::min(available, 2 * (rank.most / rank.unit));
        rank.costOfUnit = static_cast<Cost>(costOfUnit);
        costOfUnit *= rank.room + 1;
    }
    fits_ = true;
}

Cost Scale::costOf(Price price) const {
    if (price.amount == 0)
        return 0;
    const Rank& rank = ranks_.at(price.rank);
    return static_cast<Cost>(price.amount / rank.unit) * rank.costOfUnit;
}

} // namespace frond::detail
