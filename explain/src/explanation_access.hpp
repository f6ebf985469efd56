#pragma once

#include <frond/explanation.hpp>

namespace frond::detail {

struct ModelState;

struct ExplanationAccess {
    /// The claim follows from the constraints.
    static Explanation proven(const std::string& claim, ModelState& state,
                              std::vector<ConstraintId> constraints);
    static Explanation refuted(std::string headline, ModelState& state, Result solution);
    static Explanation unknown(std::string headline);

    /// A minimal answer was asked for.
    static void setMinimal(Explanation& explanation, bool isProved) {
        explanation.minimality_ =
            isProved ? Explanation::Minimality::Proved : Explanation::Minimality::CutShort;
    }
    static void setSteps(Explanation& explanation, std::vector<Step> steps) {
        explanation.steps_ = std::move(steps);
    }

    /// It introduces the constraints or the solution, if there are any.
    static const std::string& headline(const Explanation& explanation) {
        return explanation.headline_;
    }
    /// A sentence on whether all the constraints are needed, or nothing.
    static std::string remark(const Explanation& explanation);
    static const auto& assignment(const Explanation& explanation) {
        return explanation.assignment_;
    }
};

} // namespace frond::detail
