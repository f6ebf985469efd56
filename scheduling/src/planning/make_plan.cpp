#include "heuristics/annealing.hpp"
#include "heuristics/dispatch.hpp"
#include "planning/diagnosis.hpp"
#include "problem/checks.hpp"

#include <frond/linear.hpp>

#include <utility>

namespace frond::scheduling {
namespace detail {
namespace {

class Planner {
public:
    Planner(const Problem& problem, const PlanOptions& options)
        : options_(options), budget_(options), shop_(problem) {}

    PlanResult run() {
        // However soon it is stopped, there is a plan, unless deadlines stand in the way.
        const Timetable first = dispatch(shop_);
        front_.offer(first.score(), {}, first.schedule());
        report();
        if (!fitsInAModel(shop_))
            anneal(first.schedule());
        else if (!budget_.isSpent())
            search();
        if (!front_.empty()) {
            result_.plan = planOf(shop_, front_.best().schedule);
            result_.status =
                result_.plan->objective == result_.bound ? Status::Optimal : Status::Feasible;
        }
        result_.stats = budget_.stats();
        return std::move(result_);
    }

private:
    void search() {
        Formulation formulation(shop_);
        Model& model = formulation.model();
        SolveOptions options{.onSolution = [&](const Result& found) {
            const Schedule schedule = formulation.schedule(found);
            front_.offer(scoreOf(shop_, schedule), {}, schedule);
            report();
        }};
        const Result found = budget_.solve(model, 1, options);
        result_.bound = std::max<Value>(0, found.bound().value_or(0));
        if (found.status() == Status::Infeasible) {
            result_.status = Status::Infeasible;
            result_.conflict = diagnoseConflict(formulation, budget_);
        } else if (found.status() == Status::Optimal && shop_.problem.aim == Aim::Lateness) {
            options.assuming = {formulation.objective() <= result_.bound};
            options.conflictLimit = 5'000;
            model.minimize(formulation.makespan());
            budget_.solve(model, 1, options);
        }
    }

    /// Without a time limit, it ends after a round that gains nothing.
    void anneal(Schedule schedule) {
        Annealer annealer(shop_, nullptr, front_, options_.seed);
        do {
            schedule = annealer.run(schedule, {.firstHeat = 0.1, .lastHeat = 0.01, .moves = 20'000},
                                    budget_.limits());
        } while ((report() || options_.timeLimit) && !budget_.isSpent() &&
                 (front_.empty() || front_.best().score.objective > 0));
    }

    /// Returns whether there was a better plan to report.
    bool report() {
        if (front_.empty())
            return false;
        const Score& score = front_.best().score;
        const std::pair rank(score.objective, score.makespan);
        if (std::exchange(reported_, rank) == rank)
            return false;
        if (options_.onPlan)
            options_.onPlan(planOf(shop_, front_.best().schedule));
        return true;
    }

    const PlanOptions& options_;
    Budget budget_;
    Shop shop_;
    Front front_;
    std::pair<Value, Value> reported_{-1, -1};
    PlanResult result_;
};

} // namespace
} // namespace detail

PlanResult makePlan(const Problem& problem, const PlanOptions& options) {
    detail::requireValid(problem);
    return detail::Planner(problem, options).run();
}

} // namespace frond::scheduling
