// Which declared domains a proof uses. Its leaves do not tell, since a constraint is simplified by
// those domains when it is posted. So the proof is made again in a scratch model, in which the
// variables have no bounds and each domain is a constraint.

#include "questions/grounds.hpp"

#include "answers/explanation_access.hpp"
#include "words/wording.hpp"

#include <frond/member.hpp>
#include <frond/why.hpp>

#include <set>

namespace frond::detail {
namespace {

using Definitions = std::vector<std::shared_ptr<const Definition>>;

/// Past this, all the domains that the constraints mention are named.
constexpr Limits::Seconds timeForDomains(2);

/// Posts the definitions as permanent constraints, on variables of the scratch model's own.
void copyInto(Model& scratch, const Definitions& definitions,
              const std::function<IntervalSet(VarId)>& domainOf,
              std::map<VarId, IntVar>& standIns) {
    ModelState& state = Access::state(scratch);
    state.standInFor = [&state, &standIns, domainOf](const IntVar& variable) {
        if (Access::anchor(variable) == state.anchor.get())
            return View::of(Access::id(variable));
        const auto [entry, isNew] = standIns.try_emplace(Access::id(variable));
        if (isNew)
            entry->second = state.handle(state.engine.declare(domainOf(entry->first), {}));
        return View::of(Access::id(entry->second));
    };
    for (const auto& definition : definitions)
        scratch.postPermanent(Access::makeConstraint(definition));
}

std::set<VarId> mentionedBy(const Definitions& definitions, const Store& store) {
    std::map<VarId, IntVar> standIns;
    Model scratch;
    copyInto(
        scratch, definitions, [&](VarId var) { return store.declaredMembers(var); }, standIns);
    std::set<VarId> mentioned;
    for (const auto& each : standIns)
        mentioned.insert(each.first);
    return mentioned;
}

/// Nothing if the proof cannot be made in time, or if a constraint needs bounds.
std::optional<std::set<VarId>> usedByProof(const Definitions& definitions, const Inquiry& inquiry) {
    const Store& store = inquiry.engine().store();
    // Constraints rely on a Boolean being one, and a constant has no domain to speak of.
    const auto keepsDomain = [&](VarId var) {
        const View x = View::of(var);
        return (store.declaredMin(x) >= 0 && store.declaredMax(x) <= 1) ||
               (store.declaredMin(x) == store.declaredMax(x) &&
                !Wording(inquiry.state()).isVisible(var));
    };
    std::map<VarId, IntVar> standIns;
    Model scratch;
    try {
        const auto widened = [&](VarId var) {
            return keepsDomain(var) ? store.declaredMembers(var)
                                    : IntervalSet{{-maxValue, maxValue}};
        };
        copyInto(scratch, definitions, widened, standIns);
    } catch (const Error&) {
        return {};
    }
    std::set<VarId> used;
    std::map<ConstraintId, VarId> variableOf;
    for (const auto& [var, standIn] : standIns) {
        if (keepsDomain(var))
            used.insert(var);
        else
            variableOf[scratch.post(within(standIn, store.declaredMembers(var)))] = var;
    }
    const Explanation proof = whyInfeasible(
        scratch, {Effort::Minimal,
                  std::min(timeForDomains, inquiry.limits().timeLeft().value_or(timeForDomains)),
                  inquiry.limits().stopToken()});
    for (const ConstraintId& id : proof.constraints())
        used.insert(variableOf.at(id));
    return proof.holds() ? std::optional(used) : std::nullopt;
}

std::set<VarId> domainsUsed(const Inquiry& inquiry, const Owners& core,
                            const std::optional<Constraint>& supposed) {
    const ModelState& state = inquiry.state();
    if (!state.permanents)
        return {state.engine.variables().declared().begin(),
                state.engine.variables().declared().end()};
    Definitions definitions = *state.permanents;
    for (const Owner owner : core)
        definitions.push_back(state.engine.postings()[owner].definition);
    if (supposed)
        definitions.push_back(Access::definition(*supposed));
    if (std::optional<std::set<VarId>> used = usedByProof(definitions, inquiry))
        return std::move(*used);
    return mentionedBy(definitions, state.engine.store());
}

} // namespace

void addGrounds(Explanation& explanation, Inquiry& inquiry, const Owners& core,
                const std::optional<Constraint>& supposed, bool isAskedFor) {
    ModelState& state = inquiry.state();
    const Glossary& glossary = *state.glossary;
    if (glossary.findGrounds) {
        ExplanationAccess::setGrounds(explanation,
                                      glossary.findGrounds(core, supposed, inquiry.limits()));
        return;
    }
    const bool isFromFile = !glossary.sources.empty();
    if (!isAskedFor && !isFromFile)
        return;
    Grounds grounds;
    for (const VarId var : domainsUsed(inquiry, core, supposed)) {
        const auto found = glossary.declarations.find(var);
        if (found != glossary.declarations.end())
            grounds.declarations.push_back({.citation = found->second});
        else if (!isFromFile)
            grounds.declarations.push_back(
                {.citation = {Wording(state).name(var),
                              spellDomain(state.engine.store().declaredMembers(var))}});
        else
            continue;
        grounds.declarations.back().variables = {state.handle(var)};
        grounds.declarations.back().variableNames = {grounds.declarations.back().citation.name};
    }
    ExplanationAccess::setGrounds(explanation, std::move(grounds));
}

} // namespace frond::detail
