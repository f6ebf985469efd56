#include "inquiry/inquiry.hpp"

#include "loop/purpose.hpp"
#include "policies/scribe.hpp"
#include "propagation/closure.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace frond::detail {

const Owners& Inquiry::constraints() {
    if (!constraints_)
        constraints_ = usersOwn(engine().postings().posted());
    return *constraints_;
}

Owners Inquiry::usersOwn(const std::vector<Owner>& owners) const {
    Owners own;
    for (const ConstraintId& id : state_->handles(owners))
        own.push_back(Access::owner(id));
    return own;
}

Owners Inquiry::postedAmong(const std::vector<ConstraintId>& ids) const {
    const Postings& postings = engine().postings();
    Owners owners;
    for (const ConstraintId& id : ids)
        if (const Owner owner = state_->owner(id);
            postings.isPosted(owner) && !postings[owner].isInternal)
            owners.push_back(owner);
    return owners;
}

void Inquiry::suppose(const Constraint& constraint) {
    dropSupposition();
    supposition_ = state_->post(Access::definition(constraint), true);
    hasChangedModel_ = true;
}

void Inquiry::dropSupposition() {
    if (const Owner owner = std::exchange(supposition_, none); owner != none) {
        engine().retract(owner);
        engine().erase(owner);
    }
}

void Inquiry::keepOnly(const Owners& wanted) {
    if (!scope_)
        constraints();
    hasChangedModel_ = true;
    const Postings& postings = engine().postings();
    Owners sorted = wanted;
    std::sort(sorted.begin(), sorted.end());
    // A retraction takes indirect constraints with it, so those that are wanted come back after.
    for (const Owner owner : scope_ ? *scope_ : postings.posted())
        if (postings.isPosted(owner) && !postings[owner].isInternal &&
            !std::binary_search(sorted.begin(), sorted.end(), owner))
            engine().retract(owner);
    for (const Owners* some : {&wanted, &std::as_const(followers_)})
        for (const Owner owner : *some)
            if (!postings.isPosted(owner))
                engine().reinstate(owner);
}

void Inquiry::confineTo(std::optional<Owners> scope) {
    if (scope_ && hasChangedModel_)
        keepOnly(*scope_);
    scope_ = std::move(scope);
    followers_.clear();
    if (!scope_)
        return;
    std::sort(scope_->begin(), scope_->end());
    const Postings& postings = engine().postings();
    std::set<Owner> seen(scope_->begin(), scope_->end());
    for (Owners premises = *scope_; !premises.empty();) {
        const Lineage& premise = postings.lineageOf(premises.back());
        premises.pop_back();
        for (const Posting::Ref ref : premise.consequences)
            if (postings.isPosted(ref.owner) && seen.insert(ref.owner).second)
                premises.push_back(followers_.emplace_back(ref.owner));
    }
}

Outcome Inquiry::propagate() {
    return engine().propagateAtRest([this] { return limits_.reached(); });
}

Outcome Inquiry::propagateWithGrace() {
    const Limits grace(std::chrono::seconds(1), {});
    return engine().propagateAtRest([&] { return limits_.reached() && grace.reached(); });
}

Result Inquiry::solve(SolveOptions options) {
    // A conflict is more often a shortage than a search for a solution is.
    constexpr double shareOfSums = 0.2;
    options.relaxationShare = shareOfSums;
    // In a large model a share is long in coming, so a sum gets whole turns as soon as it is hard.
    constexpr std::uint64_t mostTurns = 5;
    std::optional<Relaxation> relaxation;
    SolveOptions brief = options;
    for (std::uint64_t turn = 1; turn <= mostTurns && !options.conflictLimit; ++turn) {
        brief.conflictLimit = 300 * turn;
        Result result = search(*state_, {}, brief, limits_);
        if (result.status() != Status::Unknown || limits_.reached())
            return result;
        if (propagate() != Outcome::Fixpoint)
            break;
        if (!relaxation)
            relaxation.emplace(engine(), std::nullopt);
        const Relaxation::Finding finding = refuteBySum(*relaxation);
        if (finding == Relaxation::Finding::Infeasible)
            workOfASum_ = std::max(workOfASum_, 2 * relaxation->work());
        if (finding != Relaxation::Finding::Unfinished)
            break;
    }
    // Some models have no solution in reach but by the way that their author knows.
    if (state_->referee) {
        options.branching = state_->referee->advice();
        options.freeSearch = options.branching != nullptr;
    }
    return search(*state_, {}, options, limits_);
}

Relaxation::Finding Inquiry::refuteBySum(Relaxation& relaxation, const Limits& limits,
                                         Scribe* scribe) {
    const Relaxation::Finding finding =
        relaxation.solve(engine().store().now(), workOfASum_, limits);
    if (finding != Relaxation::Finding::Infeasible)
        return finding;
    if (scribe != nullptr) {
        relaxation.clarify(workOfASum_, limits);
        scribe->noteSum(relaxation.refutation().summation);
    }
    const Deduction& sum = relaxation.refutation();
    engine().nogoods().derive(sum.facts, sum.support, engine().store());
    return finding;
}

Core Inquiry::blame(const Conflict& conflict) const {
    const std::vector<Owner> owners = Closure(engine()).blame(conflict);
    Core core{usersOwn(owners), std::count(owners.begin(), owners.end(), supposition_) > 0};
    std::erase_if(core.constraints, [&](Owner owner) {
        return scope_ && !std::binary_search(scope_->begin(), scope_->end(), owner);
    });
    return core;
}

void Inquiry::noteWitness(const Owners& core, Owner needed, const Result& solution) {
    const Referee* const referee = state_->referee.get();
    if (referee &&
        std::any_of(core.begin(), core.end(), [&](Owner each) { return referee->isSuspect(each); }))
        witnesses_[needed] = referee->snapshotOf(solution);
}

bool Inquiry::sparingTime(const std::function<bool()>& work) {
    if (!state_->referee)
        return work();
    const Limits whole = std::exchange(limits_, leavingTimeToConfirm(limits_));
    const bool outcome = work();
    limits_ = whole;
    return outcome;
}

void Inquiry::restore() {
    dropSupposition();
    confineTo(std::nullopt);
    if (constraints_ && hasChangedModel_)
        keepOnly(*constraints_);
    hasChangedModel_ = false;
}

void Inquiry::finish() {
    if (!hasChangedModel_)
        return;
    restore();
    propagateWithGrace();
}

} // namespace frond::detail
