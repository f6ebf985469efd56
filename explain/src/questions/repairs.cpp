// Conflicts and repairs are each other's minimal hitting sets (Reiter 1987), so one loop finds
// both: drop a cheapest set that meets the conflicts known so far. If the rest has a solution, that
// set is the next repair; if not, the rest holds a new conflict.

#include "answers/explanation_access.hpp"
#include "inquiry/confirm.hpp"
#include "inquiry/hitting_sets.hpp"
#include "inquiry/shrink.hpp"
#include "questions/grounds.hpp"
#include "questions/moves.hpp"
#include "words/wording.hpp"

#include <frond/repairs.hpp>

#include <algorithm>
#include <set>
#include <tuple>

namespace frond {

using namespace detail;

namespace {

using Links = std::vector<Posting::Ref> Lineage::*;

/// The constraints, and all that they lead to by `Lineage::premises` or `Lineage::consequences`.
/// A premise that is soft is left out, since no repair drops one.
Owners following(Links links, Owners owners, const Postings& postings) {
    std::set<Owner> seen(owners.begin(), owners.end());
    for (std::size_t next = 0; next < owners.size(); ++next)
        for (const Posting::Ref ref : postings.lineageOf(owners[next]).*links)
            if (postings.isCurrent(ref) && !postings[ref.owner].isInternal &&
                seen.insert(ref.owner).second)
                owners.push_back(ref.owner);
    return owners;
}

Result solveWithout(const Owners& dropped, Owners rest, Inquiry& inquiry) {
    const std::set<Owner> gone(dropped.begin(), dropped.end());
    std::erase_if(rest, [&](Owner owner) { return gone.contains(owner); });
    inquiry.keepOnly(rest);
    return inquiry.solve();
}

/// The core, and the posted constraints that are not at stake, which it takes for granted.
Owners withBackground(const Core& core, const Owners& atStake, Inquiry& inquiry) {
    const std::set<Owner> isAtStake(atStake.begin(), atStake.end());
    Owners all = inquiry.engine().postings().posted();
    std::erase_if(all, [&](Owner owner) { return isAtStake.contains(owner); });
    all.insert(all.end(), core.constraints.begin(), core.constraints.end());
    return inquiry.usersOwn(all);
}

HittingSets priced(const Owners& droppable, Inquiry& inquiry, const RepairOptions& options) {
    HittingSets sets;
    if (!options.cost && !options.preferred.empty())
        sets.spareInOrder(droppable);
    if (!options.cost)
        return sets;
    for (const ConstraintId& id : inquiry.state().handles(droppable)) {
        const Value cost = options.cost(id);
        if (cost < 1 || cost > Value{1} << 40)
            throw Error("a cost must lie within 1..2^40, and " + std::to_string(cost) +
                        " does not");
        sets.setCost(Access::owner(id), cost);
    }
    return sets;
}

Repair describe(const Owners& dropped, Result solution, const HittingSets& sets,
                ModelState& state) {
    Repair repair{state.handles(dropped), {}, 0, std::move(solution)};
    for (const ConstraintId& id : repair.constraints) {
        repair.citations.push_back(Wording(state).citation(Access::owner(id)));
        repair.cost += sets.costOf(Access::owner(id));
    }
    return repair;
}

Repairs findRepairs(Model& model, const std::optional<Constraint>& wish,
                    const RepairOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    if (wish)
        inquiry.suppose(*wish);
    const Postings& postings = inquiry.engine().postings();
    const bool isConfined = !options.preferred.empty();
    const Owners droppable =
        isConfined ? inquiry.postedAmong(options.preferred) : inquiry.constraints();
    const std::set<Owner> isDroppable(droppable.begin(), droppable.end());
    Owners atStake = following(&Lineage::consequences, droppable, postings);
    std::erase_if(atStake, [&](Owner owner) { return !postings.isPosted(owner); });
    if (isConfined)
        inquiry.confineTo(atStake);
    HittingSets sets = priced(droppable, inquiry, options);
    Repairs repairs;
    repairs.dropsOnlyPreferred = isConfined;
    std::optional<Owners> dropped;
    bool hasLookedForMoves = !options.movesLimits;
    while ((dropped = sets.cheapest(inquiry.limits())) && repairs.found.size() < options.limit) {
        Result result =
            solveWithout(following(&Lineage::consequences, *dropped, postings), atStake, inquiry);
        if (result.hasSolution()) {
            if (!confirmSolution(inquiry.state(), result, inquiry.limits()))
                break;
            repairs.found.push_back(describe(*dropped, std::move(result), sets, inquiry.state()));
            sets.mustNotContain(*dropped);
        } else if (result.status() == Status::Infeasible) {
            Core core = inquiry.blameConflict();
            shrink(inquiry, core, Patience::Brief);
            if (inquiry.state().referee &&
                !confirmConflict(inquiry, withBackground(core, atStake, inquiry), wish))
                break;
            Owners culprits = following(&Lineage::premises, core.constraints, postings);
            std::erase_if(culprits, [&](Owner owner) { return !isDroppable.contains(owner); });
            // Any repair must loosen the first conflict, as it must any other.
            if (!std::exchange(hasLookedForMoves, true))
                repairs.moves = findMoves(inquiry, atStake, culprits, options.limit);
            sets.mustHit(std::move(culprits));
        }
    }
    if (!isConfined || options.cost)
        std::sort(repairs.found.begin(), repairs.found.end(), [](const Repair& a, const Repair& b) {
            return std::tie(a.cost, a.constraints) < std::tie(b.cost, b.constraints);
        });
    repairs.isExhaustive = !dropped && !inquiry.limits().reached();
    inquiry.finish();
    return repairs;
}

Conflicts findConflicts(Model& model, const ConflictOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    HittingSets sets;
    Conflicts conflicts;
    std::optional<Owners> dropped;
    while ((dropped = sets.cheapest(inquiry.limits())) && conflicts.found.size() < options.limit) {
        const Result result = solveWithout(*dropped, inquiry.constraints(), inquiry);
        if (result.hasSolution()) {
            if (!confirmSolution(inquiry.state(), result, inquiry.limits()))
                break;
            sets.mustNotContain(*dropped);
        } else if (result.status() == Status::Infeasible) {
            Core core = inquiry.blameConflict();
            inquiry.witnesses().clear();
            bool isMinimal =
                inquiry.sparingTime([&] { return shrink(inquiry, core, Patience::Unlimited); });
            if (!confirmConflict(inquiry, core.constraints, {}))
                break;
            isMinimal = isMinimal && confirmMinimal(inquiry, core.constraints);
            conflicts.found.push_back(
                ExplanationAccess::proven("there is no solution", inquiry.state(),
                                          inquiry.state().handles(core.constraints)));
            ExplanationAccess::setMinimal(conflicts.found.back(), isMinimal);
            addGrounds(conflicts.found.back(), inquiry, core.constraints, {});
            if (!isMinimal)
                break;
            sets.mustHit(core.constraints);
        }
    }
    conflicts.isExhaustive = !dropped && !inquiry.limits().reached();
    inquiry.finish();
    return conflicts;
}

} // namespace

Repairs repairs(Model& model, const RepairOptions& options) {
    return refereed(model, options, [](Model& held, const RepairOptions& rest) {
        return findRepairs(held, {}, rest);
    });
}

Repairs repairs(Model& model, const Constraint& wish, const RepairOptions& options) {
    return refereed(model, options, [&](Model& held, const RepairOptions& rest) {
        return findRepairs(held, wish, rest);
    });
}

Conflicts conflicts(Model& model, const ConflictOptions& options) {
    return refereed(model, options, findConflicts);
}

} // namespace frond
