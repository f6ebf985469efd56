#include "inquiry/confirm.hpp"

#include "words/wording.hpp"

#include <frond/logic.hpp>
#include <frond/member.hpp>

#include <algorithm>
#include <bit>

namespace frond::detail {
namespace {

/// As many sets of bits, none within another, out of as few bits as can be (Sperner 1928).
std::vector<std::uint64_t> antichain(std::size_t size) {
    for (int width = 1;; ++width) {
        std::vector<std::uint64_t> sets;
        for (std::uint64_t set = 1; set >> width == 0 && sets.size() < size; ++set)
            if (std::popcount(set) == (width + 1) / 2)
                sets.push_back(set);
        if (sets.size() == size)
            return sets;
    }
}

/// Finds those that shrinking has not noted.
bool completeWitnesses(Inquiry& inquiry, const Owners& core) {
    for (const Owner needed : core) {
        if (inquiry.witnesses().contains(needed))
            continue;
        Owners rest = core;
        std::erase(rest, needed);
        inquiry.keepOnly(rest);
        const Result trial = inquiry.solve();
        if (!trial.hasSolution())
            return false;
        inquiry.noteWitness(core, needed, trial);
    }
    return true;
}

} // namespace

bool confirmConflict(Inquiry& inquiry, const Owners& constraints,
                     const std::optional<Constraint>& supposed) {
    const std::shared_ptr<Referee>& referee = inquiry.state().referee;
    return !referee ||
           referee->confirmConflict(constraints, supposed, withTimeToConfirm(inquiry.limits()));
}

// A witness must meet all suspects but its own, and each set of them costs a compilation. So the
// suspects are put in a few groups, such that those without any one suspect cover all the others.
bool confirmMinimal(Inquiry& inquiry, const Owners& core) {
    const std::shared_ptr<Referee>& referee = inquiry.state().referee;
    Owners suspects = referee ? core : Owners();
    std::erase_if(suspects, [&](Owner owner) { return !referee->isSuspect(owner); });
    if (suspects.empty())
        return true;
    if (!completeWitnesses(inquiry, core))
        return false;
    const auto witnesses = std::exchange(inquiry.witnesses(), {});

    const std::vector<std::uint64_t> groupsOf = antichain(suspects.size());
    const Limits limits = withTimeToConfirm(inquiry.limits());
    for (std::uint64_t bit = 1; bit <= groupsOf.back(); bit *= 2) {
        Owners group;
        for (std::size_t i = 0; i < suspects.size(); ++i)
            if ((groupsOf[i] & bit) != 0)
                group.push_back(suspects[i]);
        std::vector<const Referee::Snapshot*> solutions;
        for (const Owner needed : core)
            if (std::find(group.begin(), group.end(), needed) == group.end())
                solutions.push_back(&witnesses.at(needed));
        if (!solutions.empty() && !referee->confirmSolutions(group, solutions, limits))
            return false;
    }
    return true;
}

bool confirmDomains(Inquiry& inquiry, const Owners& constraints,
                    const std::optional<Constraint>& supposed) {
    ModelState& state = inquiry.state();
    if (!state.referee)
        return true;
    const Store& store = state.engine.store();
    const auto& roles = state.glossary->roles;
    std::vector<Constraint> strays;
    for (const VarId var : state.engine.variables().declared()) {
        // What an absent variable contains means nothing.
        const auto role = roles.find(var);
        if (!Wording(state).isVisible(var) ||
            (role != roles.end() && role->second.kind == Role::Kind::Content))
            continue;
        if (IntervalSet lost = subtract(store.declaredMembers(var), store.members(var));
            !lost.empty())
            strays.push_back(within(state.handle(var), std::move(lost)));
    }
    if (strays.empty())
        return true;
    const Constraint stray = anyOf(std::move(strays));
    return confirmConflict(inquiry, constraints, supposed ? *supposed && stray : stray);
}

} // namespace frond::detail
