#pragma once

#include <frond/explanation.hpp>
#include <frond/model.hpp>
#include <frond/open_shop.hpp>
#include <frond/solve.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace frond {

/// An open shop as a `Model` that minimises the makespan.
///
/// It posts one labelled `noOverlap` for each job and each machine with two tasks or more, and the
/// deadline. That every task ends by the makespan is permanent. The declared domains hide no reason
/// for infeasibility: constraints that are blamed have no schedule on any horizon.
class OpenShopModel {
public:
    /// `known` is any valid schedule, such as `greedySchedule(shop)`. No task ends later than it
    /// does, so leave room in its `makespan` for constraints that you mean to add. Throws `Error`
    /// if it does not fit the shop, or for a negative deadline.
    OpenShopModel(const OpenShop& shop, const ShopSchedule& known,
                  std::optional<Value> deadline = {});

    /// To solve, question and change.
    [[nodiscard]] Model& model() { return model_; }
    /// Indexed `[job][machine]`.
    [[nodiscard]] const std::vector<std::vector<IntVar>>& starts() const { return starts_; }
    /// At least the end of every task.
    [[nodiscard]] const IntVar& makespan() const { return makespan_; }
    /// The tasks that the constraint of a job or machine keeps apart; none for any other.
    [[nodiscard]] std::vector<ShopTask> tasksOf(const ConstraintId& id) const;
    /// Throws `Error` unless `result` is a solution of this model.
    [[nodiscard]] ShopSchedule schedule(const Result& result) const;

private:
    OpenShop shop_;
    Model model_;
    std::vector<std::vector<IntVar>> starts_;
    IntVar makespan_;
    std::map<ConstraintId, std::vector<ShopTask>> tasks_;
};

/// The members that `SolveOptions` has too mean the same as there.
struct ShopOptions {
    Strategy strategy = Strategy::Learning;
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::uint64_t seed = 0;
    std::stop_token stopToken{};
    std::size_t threads = 1;
    /// All tasks must end by this time.
    std::optional<Value> deadline{};
    /// Called with each better schedule that meets the deadline, and the lower bound at that time.
    std::function<void(const ShopSchedule&, Value)> onSchedule{};
    /// Whether to go on to `ShopResult::why`. Making it minimal may take several more searches.
    bool explains = false;
};

/// Why no schedule ends by a deadline.
struct ShopExplanation {
    /// The one that was asked for, or else one below the optimum.
    Value deadline = 0;
    /// With steps, and minimal if time allowed.
    Explanation explanation;
    /// The tasks of the jobs and machines that it names.
    std::vector<ShopTask> tasks;
    /// The shortest schedule that was found, which ends later.
    ShopSchedule schedule;
};

/// What `solveOpenShop` found.
struct ShopResult {
    Status status = Status::Unknown;
    /// The best schedule, if the status is `Optimal` or `Feasible`.
    std::optional<ShopSchedule> schedule;
    /// No schedule of the shop is shorter. It lies past a deadline that cannot be met.
    Value lowerBound = 0;
    /// If the status is `Infeasible`, the labels of constraints that cannot hold together.
    std::vector<std::string> blamed;
    /// If it was asked for, the status is `Infeasible` or `Optimal`, and time and size allowed.
    std::optional<ShopExplanation> why;
    /// The makespan of the schedule that the search started from, whatever the deadline.
    Value greedyMakespan = 0;
    /// Always false: a shop of any size is searched.
    bool tooLargeToSearch = false;
    /// Those of the search, but `time` covers the whole call.
    Statistics stats;
};

/// A good schedule, quickly, by randomised dispatching. It reads only the time limit, the seed and
/// the stop token, and gives a schedule however soon it is stopped. Unless it is stopped, the same
/// seed gives the same schedule.
ShopSchedule greedySchedule(const OpenShop& shop, const ShopOptions& options = {});

/// Finds a shortest schedule: greedily first, and then by search unless the load bound settles the
/// question. Throws `Error` for a negative deadline.
ShopResult solveOpenShop(const OpenShop& shop, const ShopOptions& options = {});

} // namespace frond
