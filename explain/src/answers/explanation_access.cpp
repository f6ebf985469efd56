#include "answers/explanation_access.hpp"

#include "words/wording.hpp"

namespace frond::detail {

Explanation ExplanationAccess::proven(const std::string& claim, ModelState& state,
                                      std::vector<ConstraintId> constraints) {
    Explanation explanation;
    explanation.verdict_ = Verdict::Holds;
    explanation.summary_ =
        claim + (constraints.empty() ? " by the declared domains and permanent constraints alone"
                                     : " because of");
    if (constraints.empty())
        explanation.minimality_ = Explanation::Minimality::Proved;
    const Wording wording(state);
    for (const ConstraintId& id : constraints)
        explanation.citations_.push_back(wording.citation(Access::owner(id)));
    explanation.constraints_ = std::move(constraints);
    return explanation;
}

Explanation ExplanationAccess::refuted(std::string summary, ModelState& state, Result solution) {
    Explanation explanation;
    explanation.verdict_ = Verdict::Refuted;
    explanation.summary_ = std::move(summary);
    const Wording wording(state);
    for (const VarId var : state.engine.variables().declared())
        if (wording.isVisible(var))
            explanation.assignment_.emplace_back(
                wording.name(var), wording.value(var, solution.value(state.handle(var))));
    explanation.solution_ = std::move(solution);
    return explanation;
}

Explanation ExplanationAccess::unknown(std::string summary) {
    Explanation explanation;
    explanation.summary_ = std::move(summary);
    return explanation;
}

std::string ExplanationAccess::remark(const Explanation& explanation) {
    if (explanation.minimality_ == Explanation::Minimality::CutShort)
        return "Stopped early, so this may not be minimal: some of these may not be needed.";
    return explanation.isMinimal() && explanation.constraints_.size() > 1
               ? "Each of these is needed for that."
               : "";
}

} // namespace frond::detail
