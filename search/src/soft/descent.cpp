// Optimisation for the strategies that are policies of the search loop: branch and bound on one
// tier after another. A search that learns also works from below, by cores, and takes turns at the
// two with a doubling budget (after Berg, Demirović and Stuckey 2019).

#include "soft/strategies.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class Descent {
public:
    Descent(Optimizer& optimizer, std::size_t tier)
        : optimizer_(&optimizer), tier_(tier), given_(optimizer.noWorseIn(tier)),
          total_(&optimizer.totalOf(tier)) {}

    bool run() {
        const Tier::Kind kind = total_->tier().kind;
        if (kind != Tier::Kind::Sum || !optimizer_->learns())
            return fromAbove(std::nullopt);
        // What earlier solves have learned may be proof enough.
        if (total_->hasVariable() && fromAbove(1))
            return true;
        if (!total_->isSeasoned())
            lowerStratum();
        total_->season();
        constexpr std::uint64_t firstBudget = 1000;
        for (std::uint64_t budget = firstBudget; !optimizer_->mustStop(); budget *= 2)
            if (fromBelow(budget) || fromAbove(budget))
                return true;
        return false;
    }

private:
    bool fromAbove(std::optional<std::uint64_t> conflicts) {
        const View total = total_->variable(optimizer_->state());
        Purpose purpose{.goal = Goal{total}, .given = given_};
        purpose.given.push_back(atMost(total, optimizer_->rating()[tier_] - 1));
        Guide guide;
        return optimizer_->search(guide, std::move(purpose), conflicts).isExhaustive();
    }

    /// Assumes that no charge is paid unless every solution pays it. A solution is then optimal.
    bool fromBelow(std::uint64_t budget) {
        for (std::uint64_t spent = 0; spent < budget;) {
            Facts unpaid;
            for (const Charge& charge : total_->charges())
                if (charge.amount >= stratum_)
                    unpaid.push_back(!charge.fact);
            const bool assumesAll = unpaid.size() == total_->charges().size();
            Guide guide;
            guide.assume(std::move(unpaid), Guide::Hopeless::IsSkipped);
            const Result result = optimizer_->search(guide, {.given = given_}, budget - spent);
            spent += result.stats().conflicts + 1;
            if (guide.isRefuted())
                total_->rewrite(optimizer_->state(), guide.core());
            else if (!result.hasSolution())
                return false;
            else if (assumesAll)
                return true;
            else
                lowerStratum();
        }
        return false;
    }

    /// Heavy charges come first: their cores raise the bound most (Ansótegui et al. 2012).
    void lowerStratum() {
        Value heaviest = 0;
        for (const Charge& charge : total_->charges())
            if (stratum_ == 0 || charge.amount < stratum_)
                heaviest = std::max(heaviest, charge.amount);
        stratum_ = heaviest / 2 + 1;
    }

    Optimizer* optimizer_;
    std::size_t tier_;
    Facts given_;
    Total* total_;
    /// Lighter charges than this are left out of the assumptions.
    Value stratum_ = 0;
};

} // namespace

bool descend(Optimizer& optimizer, std::size_t firstTier) {
    const Store& store = optimizer.state().engine.store();
    const Rating least = optimizer.ranking().rate(store);
    for (std::size_t tier = firstTier; tier < least.size(); ++tier)
        if (optimizer.rating()[tier] > least[tier] && !Descent(optimizer, tier).run())
            return false;
    return true;
}

} // namespace frond::detail
