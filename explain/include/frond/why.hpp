#pragma once

// Questions. Each first propagates what is pending, accepts a model in contradiction, and leaves
// the posted constraints and the objective as they were. What its searches learn stays.

#include <frond/bindings.hpp>
#include <frond/explanation.hpp>
#include <frond/model.hpp>

#include <chrono>
#include <optional>
#include <stop_token>

namespace frond {

/// How hard a question is pressed.
enum class Effort {
    Recorded, ///< Reads what propagation and earlier searches have shown.
    Proved,   ///< Searches if that does not settle it, for an explanation or a refuting solution.
    Minimal,  ///< Also leaves no constraint in the explanation that could be dropped.
};

/// An answer that the time limit or the stop token cuts short is still sound: it is unknown, or it
/// holds and is not marked minimal.
struct WhyOptions {
    Effort effort = Effort::Recorded;
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
    /// Whether to work out `Explanation::steps()`.
    bool steps = false;
    /// Whether to work out `Explanation::domains()`. For a model file that is always done.
    bool domains = false;
    /// For `Effort::Minimal`: constraints to name rather than others, such as a person's own picks.
    /// No other is named that they could replace, and the others are the fewest that a bounded
    /// search finds. Those that are not posted are passed over.
    std::vector<ConstraintId> preferred{};
};

/// Why a claim, such as `x != 5`, is true in every solution. It ignores the objective. In a
/// contradiction every claim holds. Throws `Error` for a claim that has no negation.
Explanation why(Model& model, const Constraint& claim, const WhyOptions& options = {});

/// Why there is no solution.
Explanation whyInfeasible(Model& model, const WhyOptions& options = {});

/// Why no solution has a better objective than `value`. Throws `Error` without an objective.
Explanation whyNotBetter(Model& model, Value value, const WhyOptions& options = {});
template <detail::Number Sought = Value>
Explanation whyNotBetter(Model& model, Sought value, const WhyOptions& options = {}) {
    return whyNotBetter(model, detail::exactly(value), options);
}

/// As `WhyOptions`, for a question that always searches and gives no steps.
struct GivenUpOptions {
    Effort effort = Effort::Minimal;
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
};

/// What a soft constraint that `result` gives up conflicts with: hard constraints, and the soft
/// ones that `result` weighed, as far as it meets them. It is refuted if it could be met better at
/// no loss to any of those. Throws `Error` unless it is posted and `result` gives it up.
Explanation whyGivenUp(Model& model, const Result& result, const ConstraintId& id,
                       const GivenUpOptions& options = {});

} // namespace frond

namespace frond::detail {

template <>
inline constexpr auto firstMembers<WhyOptions> = std::tuple{
    &WhyOptions::effort, &WhyOptions::timeLimit, &WhyOptions::stopToken, &WhyOptions::steps};

} // namespace frond::detail
