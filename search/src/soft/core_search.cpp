#include "soft/core_search.hpp"

#include <algorithm>

namespace frond::detail {

CoreSearch::CoreSearch(Total& total) : total_(&total) {
    if (!total.isSeasoned())
        lowerStratum();
    total.season();
}

CoreSearch::Outcome CoreSearch::step(ModelState& state,
                                     const std::function<Result(Guide&)>& search) {
    Facts unpaid;
    for (const Charge& charge : total_->charges())
        if (charge.amount >= stratum_)
            unpaid.push_back(!charge.fact);
    const bool assumesAll = unpaid.size() == total_->charges().size();
    Guide guide;
    guide.assume(std::move(unpaid), Guide::Hopeless::IsSkipped);
    const bool hasSolution = search(guide).hasSolution();
    if (guide.isRefuted()) {
        total_->rewrite(state, guide.core());
        return Outcome::Core;
    }
    if (!hasSolution)
        return Outcome::Nothing;
    if (assumesAll)
        return Outcome::Optimum;
    lowerStratum();
    return Outcome::Solution;
}

void CoreSearch::lowerStratum() {
    Value heaviest = 0;
    for (const Charge& charge : total_->charges())
        if (stratum_ == 0 || charge.amount < stratum_)
            heaviest = std::max(heaviest, charge.amount);
    stratum_ = heaviest / 2 + 1;
}

} // namespace frond::detail
