#include "answers/explanation_access.hpp"
#include "inquiry/confirm.hpp"
#include "questions/grounds.hpp"
#include "witnesses/viable_values.hpp"
#include "words/wording.hpp"

#include <frond/what_if.hpp>

namespace frond {

using namespace detail;

namespace {

/// Compares the domains before and after `change`, which reinstates the constraint `text` or
/// supposes it.
Impact impactOf(Inquiry& inquiry, const std::string& text,
                const std::optional<Constraint>& supposed, const std::function<void()>& change) {
    ModelState& state = inquiry.state();
    const Store& store = state.engine.store();
    const Wording wording(state);
    Impact impact;
    if (inquiry.propagate() == Outcome::Interrupted)
        return impact;
    for (const VarId var : state.engine.variables().declared())
        if (wording.isVisible(var))
            impact.losses.push_back({state.handle(var), store.members(var)});

    change();
    const Outcome outcome = inquiry.propagate();
    impact.isExhaustive = outcome != Outcome::Interrupted;
    if (outcome == Outcome::Conflict) {
        impact.losses.clear();
        const Owners core = inquiry.blameConflict().constraints;
        impact.isExhaustive = confirmConflict(inquiry, core, supposed);
        if (impact.isExhaustive) {
            impact.conflict = ExplanationAccess::proven("with " + text + " there is no solution",
                                                        state, state.handles(core));
            addGrounds(*impact.conflict, inquiry, core, supposed);
        }
    } else if (state.referee &&
               !confirmDomains(inquiry, state.engine.postings().posted(), supposed)) {
        impact = {};
    }
    for (Loss& loss : impact.losses)
        loss.values = subtract(loss.values, store.members(Access::id(loss.variable)));
    std::erase_if(impact.losses, [](const Loss& loss) { return loss.values.empty(); });
    inquiry.finish();
    return impact;
}

Impact impactOfReinstating(Model& model, const ConstraintId& retracted,
                           const WhatIfOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    const Owner owner = inquiry.state().owner(retracted);
    const std::string text = inquiry.engine().postings().describe(owner);
    if (inquiry.engine().postings()[owner].isInternal)
        throw Error('"' + text + "\" is soft, so it removes no value");
    if (inquiry.engine().postings().isPosted(owner))
        throw Error('"' + text + "\" is already posted");
    return impactOf(inquiry, text, {}, [&] {
        Owners wanted = inquiry.constraints();
        wanted.push_back(owner);
        inquiry.keepOnly(wanted);
    });
}

} // namespace

Impact whatIf(Model& model, const ConstraintId& retracted, const WhatIfOptions& options) {
    return refereed(model, options, [&](Model& held, const WhatIfOptions& rest) {
        return impactOfReinstating(held, retracted, rest);
    });
}

Impact whatIf(Model& model, const Constraint& constraint, const WhatIfOptions& options) {
    return refereed(model, options, [&](Model& held, const WhatIfOptions& rest) {
        Inquiry inquiry(held, rest.timeLimit, rest.stopToken);
        return impactOf(inquiry, Wording(inquiry.state()).constraint(constraint), constraint,
                        [&] { inquiry.suppose(constraint); });
    });
}

std::vector<ViableValues> viableValues(Model& model, const std::vector<IntVar>& variables,
                                       const ViableOptions& options) {
    const std::shared_ptr<Referee> referee = Access::state(model).referee;
    if (!referee)
        return findViable(model, variables, options);
    // The answer names no constraint, so the model as written can give it by itself.
    const Limits limits(options.timeLimit, options.stopToken);
    if (std::optional<Referee::Counterpart> plain = referee->counterpart(variables, limits))
        return findViable(plain->model, plain->variables, {limits.timeLeft(), options.stopToken});
    if (limits.reached()) {
        const ModelState& state = Access::state(model);
        std::vector<ViableValues> open;
        open.reserve(variables.size());
        for (const IntVar& each : variables)
            open.push_back({{}, state.engine.store().declaredMembers(state.view(each).var())});
        return open;
    }
    referee->doubt();
    return refereed(model, options, [&](Model& held, const ViableOptions& rest) {
        return findViable(held, variables, rest);
    });
}

} // namespace frond
