#pragma once

// Making a plan, repairing one, and asking why it is no better.

#include <frond/plan.hpp>
#include <frond/result.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <stop_token>

namespace frond::scheduling {

/// The members that `SolveOptions` has too mean the same as there.
struct PlanOptions {
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::uint64_t seed = 0;
    std::stop_token stopToken{};
    std::size_t threads = 1;
    /// Called with the first plan, and with later ones that are better.
    std::function<void(const Plan&)> onPlan{};
};

/// An answer in the words of the shop. One that a limit cuts short says less, but nothing untrue.
struct Diagnosis {
    /// A sentence with the finding.
    std::string summary{};
    /// The labels of rules that together prove it.
    std::vector<std::string> causes{};
    /// It is proved that none of the causes can be left out.
    bool isMinimal = false;
    /// Each is enough by itself. The least drastic come first.
    std::vector<std::string> remedies{};
    /// For one job: when each of its tasks runs in the plan, and what it waits for.
    std::vector<std::string> waits{};
};

/// How a task differs from the previous plan.
struct PlanChange {
    enum class Kind {
        Moved,   ///< To another mode or place in its machine's order; without a machine, in time.
        Shifted, ///< Only its times differ.
        Paused,  ///< It has started, and goes on after its machine was down.
        Added,
        Removed,
    };

    Kind kind = Kind::Moved;
    /// Empty if it was added.
    std::optional<PlannedTask> before{};
    /// Empty if it was removed.
    std::optional<PlannedTask> after{};
    std::string reason{};
};

/// What `makePlan` or `repairPlan` found.
struct PlanResult {
    /// For a repair, `Optimal` means that no plan within the allowed loss moves fewer tasks.
    Status status = Status::Unknown;
    /// If the status is `Optimal` or `Feasible`.
    std::optional<Plan> plan{};
    /// No plan has a smaller objective.
    Value bound = 0;
    /// If the status is `Infeasible`.
    std::optional<Diagnosis> conflict{};
    /// For a repair, in order of time.
    std::vector<PlanChange> changes{};
    /// Those of the searches, but `time` covers the whole call.
    Statistics stats{};
};

/// Finds a best plan. Among those that are least late, it looks briefly for a short one.
PlanResult makePlan(const Problem& problem, const PlanOptions& options = {});

/// The terms of a repair.
struct Replanning {
    /// What the previous plan starts before this time stays, and nothing else starts before it.
    Value now = 0;
    /// To move fewer tasks, the objective may exceed the best that is found by `maxLoss` plus
    /// `maxLossPercent` of it.
    Value maxLoss = 0;
    double maxLossPercent = 0;
};

/// Fits a plan to a problem that has changed, and moves as few tasks as it can. Tasks are matched
/// by job and step. One that is running when its machine goes down pauses. A plan that still holds,
/// with an objective no worse than it had, is kept. Throws `Error` for terms that are negative, or
/// a `now` before that of the plan.
PlanResult repairPlan(const Problem& problem, const Plan& previous, const Replanning& terms,
                      const PlanOptions& options = {});

/// Why a job of the plan is late, or can end no earlier without harm to the others, and what would
/// help. Throws `Error` unless the plan was made for this problem and has the job.
Diagnosis whyNotEarlier(const Problem& problem, const Plan& plan, const std::string& job,
                        const PlanOptions& options = {});

/// Why the due dates cannot all be met, given what has started in the plan. Empty if they can be,
/// or if that is not known within the limits. Throws `Error` as `whyNotEarlier` does.
std::optional<Diagnosis> whyNotOnTime(const Problem& problem, const Plan& plan,
                                      const PlanOptions& options = {});

} // namespace frond::scheduling
