#include "inquiry/excerpt.hpp"

#include "inquiry/shrink.hpp"
#include "propagation/filter.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace frond::detail {

namespace {

Owners united(const Inquiry& inquiry, Owners some, const Owners& others) {
    some.insert(some.end(), others.begin(), others.end());
    return inquiry.usersOwn(some);
}

/// Shrinks the core while `background` stays posted.
bool shrinkBeside(Inquiry& inquiry, Core& core, const Owners& background) {
    inquiry.keepOnly(united(inquiry, core.constraints, background));
    inquiry.confineTo(core.constraints);
    const bool isMinimal = shrink(inquiry, core, Patience::Unlimited);
    inquiry.confineTo(std::nullopt);
    return isMinimal;
}

bool hasUsersPropagator(const Engine& engine) {
    for (const Owner owner : engine.postings().posted())
        for (const FilterId id : engine.postings()[owner].parts.filters)
            if (!engine.filter(id).clone())
                return true;
    return false;
}

} // namespace

bool shrinkPreferring(Inquiry& inquiry, Core& core, const Owners& preferred) {
    if (preferred.empty())
        return shrink(inquiry, core, Patience::Unlimited);
    const std::unordered_set<Owner> isPreferred(preferred.begin(), preferred.end());
    std::erase_if(core.constraints, [&](Owner owner) { return isPreferred.contains(owner); });
    bool isMinimal = shrinkBeside(inquiry, core, preferred);
    const Owners others = std::exchange(core.constraints, inquiry.usersOwn(preferred));
    isMinimal = shrinkBeside(inquiry, core, others) && isMinimal;
    core.constraints = united(inquiry, core.constraints, others);
    if (!inquiry.state().referee || !isMinimal)
        return isMinimal;
    // A referee wants its witnesses for the core as a whole.
    inquiry.witnesses().clear();
    return shrink(inquiry, core, Patience::Unlimited);
}

std::optional<bool> shrinkInExcerpt(Inquiry& inquiry, Core& core, const Owners& preferred,
                                    const std::optional<Constraint>& supposed) {
    const ModelState& whole = inquiry.state();
    const Postings& postings = whole.engine.postings();
    const Parts& permanent = postings[permanentOwner].parts;
    const Owners owners = united(inquiry, core.constraints, preferred);
    if (whole.referee || !permanent.clauses.empty() || !permanent.differences.empty() ||
        !permanent.filters.empty() || postings.slotCount() < 4 * owners.size() + 16)
        return std::nullopt;

    std::unordered_map<VarId, View> standIns;
    Model model;
    ModelState& excerpt = Access::state(model);
    excerpt.standInFor = [&](const IntVar& variable) {
        if (Access::anchor(variable) == excerpt.anchor.get())
            return View::of(Access::id(variable));
        const auto [entry, isNew] = standIns.try_emplace(whole.view(variable).var());
        if (isNew)
            entry->second = View::of(
                excerpt.engine.declare(whole.engine.store().declaredMembers(entry->first), {}));
        return entry->second;
    };
    std::unordered_map<Owner, Owner> copyOf;
    std::unordered_map<Owner, Owner> originalOf;
    for (const Owner owner : owners)
        originalOf[copyOf[owner] = excerpt.post(postings[owner].definition)] = owner;
    const auto mapped = [](Owners some, const std::unordered_map<Owner, Owner>& map) {
        for (Owner& owner : some)
            owner = map.at(owner);
        return some;
    };

    Inquiry inner(model, inquiry.limits().timeLeft(), inquiry.limits().stopToken());
    if (supposed)
        inner.suppose(*supposed);
    // It would read the domains of the whole model.
    if (hasUsersPropagator(excerpt.engine))
        return std::nullopt;
    core.constraints = mapped(core.constraints, copyOf);
    const bool isMinimal = shrinkPreferring(inner, core, mapped(preferred, copyOf));
    core.constraints = mapped(core.constraints, originalOf);
    return isMinimal;
}

} // namespace frond::detail
