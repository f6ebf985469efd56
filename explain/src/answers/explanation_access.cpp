#include "answers/explanation_access.hpp"

#include "loop/result_access.hpp"
#include "words/wording.hpp"

#include <algorithm>

namespace frond {

std::vector<IntVar> Explanation::domains() const {
    std::vector<IntVar> variables;
    for (const CitedDeclaration& each : declarations_)
        if (each.kind == CitedDeclaration::Kind::Domain)
            variables.insert(variables.end(), each.variables.begin(), each.variables.end());
    return variables;
}

} // namespace frond

namespace frond::detail {
namespace {

constexpr std::string_view byNoConstraint =
    " by the declared domains and permanent constraints alone";

} // namespace

Explanation ExplanationAccess::proven(const std::string& claim, ModelState& state,
                                      std::vector<ConstraintId> constraints) {
    Explanation explanation;
    explanation.verdict_ = Verdict::Holds;
    explanation.summary_ =
        claim + std::string(constraints.empty() ? byNoConstraint : " because of");
    if (constraints.empty())
        explanation.minimality_ = Explanation::Minimality::Proved;
    const Wording wording(state);
    std::vector<Owner> owners(constraints.size());
    std::transform(constraints.begin(), constraints.end(), owners.begin(), Access::owner);
    const auto sources =
        std::make_shared<Sources>(Sources{wording.passages(owners), state.glossary->sources});
    for (const Passage& passage : sources->passages)
        explanation.citations_.push_back(passage.citation);
    explanation.sources_ = sources;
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
                state.engine.variables().name(var),
                wording.value(var, solution.value(state.handle(var))));
    explanation.shownAssignment_ = wording.solution(ResultAccess::values(solution));
    explanation.solution_ = std::move(solution);
    return explanation;
}

Explanation ExplanationAccess::unknown(std::string summary) {
    Explanation explanation;
    explanation.summary_ = std::move(summary);
    return explanation;
}

void ExplanationAccess::setGrounds(Explanation& explanation, Grounds grounds) {
    std::string& summary = explanation.summary_;
    if (!grounds.declarations.empty() && summary.ends_with(byNoConstraint))
        summary.replace(summary.size() - byNoConstraint.size(), byNoConstraint.size(),
                        ", whatever the constraints");
    explanation.declarations_ = std::move(grounds.declarations);
    explanation.undefined_ = std::move(grounds.undefined);
}

const Sources& ExplanationAccess::sources(const Explanation& explanation) {
    static const Sources nothing;
    return explanation.sources_ ? *explanation.sources_ : nothing;
}

std::string ExplanationAccess::remark(const Explanation& explanation) {
    if (explanation.minimality_ == Explanation::Minimality::CutShort)
        return "Stopped early, so this may not be minimal: some of these may not be needed.";
    return explanation.isMinimal() && explanation.constraints_.size() > 1
               ? "Each of these is needed for that."
               : "";
}

} // namespace frond::detail
