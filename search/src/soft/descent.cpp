// Optimisation for the strategies that are policies of the search loop: branch and bound on one
// tier after another. A search that learns also works from below, by cores, and takes turns at the
// two with a doubling budget (after Berg, Demirović and Stuckey 2019).

#include "loop/result_access.hpp"
#include "neighbourhoods/neighbourhoods.hpp"
#include "soft/core_search.hpp"
#include "soft/strategies.hpp"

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
        CoreSearch cores(*total_);
        constexpr std::uint64_t firstBudget = 1000;
        for (std::uint64_t budget = firstBudget; !optimizer_->mustStop(); budget *= 2)
            if (fromBelow(cores, budget) || fromAbove(budget))
                return true;
        return false;
    }

private:
    bool fromAbove(std::optional<std::uint64_t> conflicts) {
        const View total = total_->variable(optimizer_->state());
        Purpose purpose{.goal = Goal{total}, .given = given_};
        purpose.enlist = enlistNeighbourhoods(optimizer_->state(), optimizer_->innerOptions());
        purpose.toBeat = {ResultAccess::values(optimizer_->best()), optimizer_->rating()[tier_]};
        Guide guide;
        return optimizer_->search(guide, std::move(purpose), conflicts).isExhaustive();
    }

    bool fromBelow(CoreSearch& cores, std::uint64_t budget) {
        for (std::uint64_t spent = 0; spent < budget;) {
            const CoreSearch::Outcome outcome = cores.step(optimizer_->state(), [&](Guide& guide) {
                Result result = optimizer_->search(guide, {.given = given_}, budget - spent);
                spent += result.stats().conflicts + 1;
                return result;
            });
            if (outcome == CoreSearch::Outcome::Optimum || outcome == CoreSearch::Outcome::Nothing)
                return outcome == CoreSearch::Outcome::Optimum;
        }
        return false;
    }

    Optimizer* optimizer_;
    std::size_t tier_;
    Facts given_;
    Total* total_;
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
