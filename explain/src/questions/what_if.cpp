#include "answers/explanation_access.hpp"
#include "inquiry/inquiry.hpp"
#include "words/wording.hpp"

#include <frond/member.hpp>
#include <frond/what_if.hpp>

namespace frond {

using namespace detail;

namespace {

/// Compares the domains before and after `change`, which adds the constraint `text`.
Impact impactOf(Inquiry& inquiry, const std::string& text, const std::function<void()>& change) {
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
        impact.conflict =
            ExplanationAccess::proven("with " + text + " there is no solution", state,
                                      state.handles(inquiry.blameConflict().constraints));
    }
    for (Loss& loss : impact.losses)
        loss.values = subtract(loss.values, store.members(Access::id(loss.variable)));
    std::erase_if(impact.losses, [](const Loss& loss) { return loss.values.empty(); });
    inquiry.finish();
    return impact;
}

/// Steers a search towards values that no solution has shown yet.
SolveOptions towardsUndecided(const std::vector<IntVar>& variables,
                              const std::vector<ViableValues>& answers) {
    SolveOptions options;
    for (std::size_t i = 0; i < variables.size(); ++i)
        if (!answers[i].undecided.empty())
            options.hint.push_back({variables[i], answers[i].undecided.front().min});
    return options;
}

void witness(Value value, ViableValues& answer) {
    answer.undecided = subtract(answer.undecided, {{value, value}});
    answer.viable.push_back({value, value});
    answer.viable = unite(std::move(answer.viable));
}

} // namespace

Impact whatIf(Model& model, const ConstraintId& retracted, const WhatIfOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    const Owner owner = inquiry.state().owner(retracted);
    const std::string text = inquiry.engine().postings().describe(owner);
    if (inquiry.engine().postings()[owner].isInternal)
        throw Error('"' + text + "\" is soft, so it removes no value");
    if (inquiry.engine().postings().isPosted(owner))
        throw Error('"' + text + "\" is already posted");
    return impactOf(inquiry, text, [&] {
        Owners wanted = inquiry.constraints();
        wanted.push_back(owner);
        inquiry.keepOnly(wanted);
    });
}

Impact whatIf(Model& model, const Constraint& constraint, const WhatIfOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    return impactOf(inquiry, definitionOf(constraint).text(), [&] { inquiry.suppose(constraint); });
}

std::vector<ViableValues> viableValues(Model& model, const std::vector<IntVar>& variables,
                                       const ViableOptions& options) {
    Inquiry inquiry(model, options.timeLimit, options.stopToken);
    inquiry.propagate();
    std::vector<ViableValues> answers;
    answers.reserve(variables.size());
    for (const IntVar& variable : variables)
        answers.push_back(
            {{}, inquiry.engine().store().members(inquiry.state().view(variable).var())});

    for (std::size_t i = 0; i < variables.size(); ++i) {
        while (!answers[i].undecided.empty() && !inquiry.limits().reached()) {
            inquiry.suppose(within(variables[i], answers[i].undecided));
            const Result result = inquiry.solve(towardsUndecided(variables, answers));
            if (result.status() == Status::Infeasible)
                answers[i].undecided.clear();
            for (std::size_t j = 0; j < variables.size() && result.hasSolution(); ++j)
                witness(result.value(variables[j]), answers[j]);
        }
    }
    inquiry.finish();
    return answers;
}

} // namespace frond
