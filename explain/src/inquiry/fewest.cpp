// Every conflict meets every repair. So a smallest set of rules that meets the repairs known so far
// bounds the answer from below: it is a conflict itself, or a repair that spares it is the next to
// meet. A repair retracts few constraints, so a trial costs little in a large model.

#include "inquiry/fewest.hpp"

#include "inquiry/hitting_sets.hpp"
#include "loop/purpose.hpp"
#include "propagation/closure.hpp"

#include <algorithm>
#include <unordered_set>

namespace frond::detail {

namespace {

class FewestRules {
public:
    FewestRules(Inquiry& inquiry, Core& core, const Owners& preferred)
        : inquiry_(inquiry), best_(core), preferred_(preferred.begin(), preferred.end()),
          limits_(timeAllowed(inquiry.limits()), inquiry.limits().stopToken()) {}

    void improve() {
        HittingSets sets;
        for (std::optional<Owners> spared = Owners();
             spared && spared->size() < rulesOf(best_).size(); spared = sets.cheapest(limits_)) {
            std::optional<Owners> repair = repairSparing(*spared);
            if (!repair)
                break;
            sets.mustHit(std::move(*repair));
        }
        inquiry_.confineTo(std::nullopt);
    }

private:
    /// Half of a time limit is left for making the answer minimal.
    static Limits::Seconds timeAllowed(const Limits& limits) {
        constexpr Limits::Seconds most(2);
        return std::min(most, limits.timeLeft().value_or(2 * most) / 2);
    }

    [[nodiscard]] Owners rulesOf(const Core& core) const {
        Owners rules = core.constraints;
        std::erase_if(rules, [&](Owner owner) { return preferred_.contains(owner); });
        return rules;
    }

    /// Nothing if those rules are a conflict, or if the effort is spent.
    std::optional<Owners> repairSparing(const Owners& spared) {
        const auto isSpared = [&](Owner owner) {
            return std::find(spared.begin(), spared.end(), owner) != spared.end();
        };
        Owners dropped;
        for (Status status = tryWithout(dropped); status != Status::Feasible;
             status = tryWithout(dropped)) {
            const auto rule = std::find_if_not(lastRules_.begin(), lastRules_.end(), isSpared);
            if (status == Status::Unknown || rule == lastRules_.end())
                return std::nullopt;
            dropped.push_back(*rule);
        }
        // A smaller repair is harder to meet. The last rule is known to be needed in it.
        for (std::size_t i = 0; i + 1 < dropped.size();) {
            Owners fewer = dropped;
            std::erase(fewer, dropped[i]);
            if (tryWithout(fewer) == Status::Feasible)
                dropped = std::move(fewer);
            else
                ++i;
        }
        return dropped;
    }

    /// A conflict on the way may be the best so far.
    Status tryWithout(const Owners& dropped) {
        if (trialsLeft_ == 0 || conflictsLeft_ == 0 || limits_.reached())
            return Status::Unknown;
        --trialsLeft_;
        inquiry_.confineTo(dropped);
        inquiry_.keepOnly({});
        if (inquiry_.propagate() != Outcome::Conflict) {
            const Result result =
                search(inquiry_.state(), {}, {.conflictLimit = conflictsLeft_}, limits_);
            conflictsLeft_ -= std::min(conflictsLeft_, result.stats().conflicts);
            if (result.status() != Status::Infeasible)
                return result.hasSolution() ? Status::Feasible : Status::Unknown;
        }
        const std::vector<Owner> owners =
            Closure(inquiry_.engine()).blame(inquiry_.engine().conflict());
        Core core{inquiry_.usersOwn(owners),
                  std::count(owners.begin(), owners.end(), inquiry_.supposition()) > 0};
        lastRules_ = rulesOf(core);
        if (lastRules_.size() < rulesOf(best_).size())
            best_ = std::move(core);
        return Status::Infeasible;
    }

    Inquiry& inquiry_;
    Core& best_;
    std::unordered_set<Owner> preferred_;
    Limits limits_;
    std::size_t trialsLeft_ = 1'000;
    std::uint64_t conflictsLeft_ = 20'000;
    /// Of the last conflict.
    Owners lastRules_;
};

} // namespace

void findFewestRules(Inquiry& inquiry, Core& core, const Owners& preferred) {
    FewestRules(inquiry, core, preferred).improve();
}

} // namespace frond::detail
