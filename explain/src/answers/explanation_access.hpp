#pragma once

#include <frond/explanation.hpp>

namespace frond::detail {

struct Grounds;
struct ModelState;

struct ExplanationAccess {
    /// The claim follows from the constraints.
    static Explanation proven(const std::string& claim, ModelState& state,
                              std::vector<ConstraintId> constraints);
    static Explanation refuted(std::string summary, ModelState& state, Result solution);
    static Explanation unknown(std::string summary);

    /// A minimal answer was asked for.
    static void setMinimal(Explanation& explanation, bool isProved) {
        explanation.minimality_ =
            isProved ? Explanation::Minimality::Proved : Explanation::Minimality::CutShort;
    }
    static void setSteps(Explanation& explanation, std::vector<Step> steps) {
        explanation.steps_ = std::move(steps);
    }
    static void setGrounds(Explanation& explanation, Grounds grounds);

    static const Sources& sources(const Explanation& explanation);
    /// A sentence on whether all the constraints are needed, or nothing.
    static std::string remark(const Explanation& explanation);
    /// For a program: each variable.
    static const auto& assignment(const Explanation& explanation) {
        return explanation.assignment_;
    }
    /// For a person.
    static const auto& shownAssignment(const Explanation& explanation) {
        return explanation.shownAssignment_;
    }
};

} // namespace frond::detail
