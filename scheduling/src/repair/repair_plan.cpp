// A repair goes through four stages, each of which only improves the answer: shift what must be
// shifted; anneal near the previous plan; search for the best objective, which the loss is measured
// from; and search for the fewest moves within that loss.

#include "heuristics/annealing.hpp"
#include "heuristics/dispatch.hpp"
#include "planning/diagnosis.hpp"
#include "problem/checks.hpp"
#include "repair/changes.hpp"

#include <frond/linear.hpp>
#include <frond/logic.hpp>

#include <algorithm>
#include <utility>

namespace frond::scheduling {
namespace detail {
namespace {

/// Posts what it means for a task to stay, and returns a flag for each task that can. On a machine,
/// a chain of times runs through the previous order, and a task that stays lies between two of
/// them.
std::vector<std::pair<std::size_t, BoolVar>> postStaying(Formulation& formulation,
                                                         const Previous& previous) {
    const Shop& shop = previous.shop;
    Model& model = formulation.model();
    std::vector<std::size_t> order(shop.size());
    for (std::size_t task = 0; task < shop.size(); ++task)
        order[previous.ranks[task]] = task;
    std::vector<std::optional<IntVar>> links(shop.problem.machines.size());
    std::vector<std::pair<std::size_t, BoolVar>> flags;
    for (const std::size_t task : order) {
        const Slot& old = previous.slots[task];
        if (old.way == nothing || shop.tasks[task].started)
            continue;
        const Way& way = shop.tasks[task].ways[old.way];
        const IntVar& start = formulation.start(task);
        std::vector<Constraint> stays{formulation.uses(task, old.way)};
        if (way.machine != nothing) {
            const IntVar next = model.intVar(0, shop.horizon);
            if (const std::optional<IntVar> link = std::exchange(links[way.machine], next)) {
                model.postPermanent(*link <= next);
                stays.push_back(*link <= start);
            }
            stays.push_back(start + way.duration <= next);
        } else if (way.duration > 0) {
            stays.push_back(start == old.start);
        }
        flags.emplace_back(task, model.boolVar());
        model.postPermanent(implies(flags.back().second, allOf(std::move(stays))));
    }
    return flags;
}

class Repairer {
public:
    Repairer(const Problem& problem, const Plan& plan, const Replanning& terms,
             const PlanOptions& options)
        : options_(options), budget_(options), plan_(plan), previous_(problem, plan, terms.now),
          shop_(previous_.shop), front_(terms.maxLoss, terms.maxLossPercent / 100),
          annealer_(shop_, &previous_, front_, options.seed) {}

    PlanResult run() {
        const Timetable shifted = shiftRight(previous_);
        offer(shifted.score(), shifted.schedule());
        if (!stillHolds()) {
            anneal(shifted.schedule(), fitsInAModel(shop_) ? 0.1 : 1);
            if (fitsInAModel(shop_) && !budget_.isSpent())
                search();
        }
        if (!front_.empty()) {
            const Schedule schedule = answer();
            result_.plan = planOf(shop_, schedule);
            result_.changes = changesBetween(plan_, *result_.plan, previous_, schedule);
            result_.status = isProved_ ? Status::Optimal : Status::Feasible;
        }
        result_.stats = budget_.stats();
        return std::move(result_);
    }

private:
    [[nodiscard]] bool stillHolds() const {
        if (front_.empty() || plan_.aim != shop_.problem.aim ||
            front_.best().score.objective > plan_.objective)
            return false;
        const Schedule& schedule = front_.best().schedule;
        return std::equal(schedule.begin(), schedule.end(), previous_.slots.begin(),
                          [](const Slot& now, const Slot& old) {
                              return now.way == old.way && now.start == old.start;
                          });
    }

    /// Rounds that look for a better objective take turns with those that come nearer.
    void anneal(Schedule schedule, double share) {
        const Limits limits = budget_.limits(share);
        const std::size_t size = annealer_.size();
        const std::size_t moves = std::min<std::size_t>(150 * size, 2 * size * size + 50);
        const std::size_t patience = std::clamp<std::size_t>(size / 8, 2, 40);
        for (std::size_t idle = 0; idle < patience && !limits.reached(); ++idle) {
            schedule = annealer_.run(
                front_.empty() ? schedule : front_.best().schedule,
                {.firstHeat = 0.15, .lastHeat = 0.02, .pull = 0.04, .moves = moves}, limits);
            drawNearer(moves / 4, limits);
            if (report())
                idle = 0;
        }
    }

    void drawNearer(std::size_t moves, const Limits& limits) {
        if (!front_.empty() && front_.chosen().distance.moved > 0)
            annealer_.run(front_.chosen().schedule,
                          {0.05, 0.01, 0.05, std::max<Value>(front_.allowed(), 1), moves}, limits);
    }

    void search() {
        Formulation formulation(shop_);
        Model& model = formulation.model();
        SolveOptions options{.onSolution = [&](const Result& found) {
            const Schedule schedule = formulation.schedule(found);
            front_.offer(scoreOf(shop_, schedule), distanceOf(schedule), schedule);
        }};
        if (!front_.empty())
            options.hint = formulation.hint(front_.best().schedule);
        // A repair is short, and most of its gain comes from the heuristics.
        options.turns.firstAfter = 20'000;
        const Result best = budget_.solve(model, 0.8, options);
        result_.bound = std::max<Value>(0, best.bound().value_or(0));
        if (best.status() == Status::Infeasible) {
            front_ = Front();
            result_.status = Status::Infeasible;
            result_.conflict = diagnoseConflict(formulation, budget_);
        }
        if (front_.empty())
            return;
        const Limits limits = budget_.limits(0.9);
        do
            drawNearer(std::min(200 * annealer_.size(), 4 * annealer_.size() * annealer_.size()),
                       limits);
        while (report() && !limits.reached());

        isProved_ = best.status() == Status::Optimal;
        if (front_.chosen().distance.moved > 0)
            isProved_ = !budget_.isSpent() && moveFewest(formulation, options) && isProved_;
        report();
    }

    /// Returns whether it is proved that no fewer will do.
    bool moveFewest(Formulation& formulation, SolveOptions options) {
        const Schedule from = front_.chosen().schedule;
        const std::vector<bool> moved = previous_.movedIn(from);
        const std::vector<Assignment> slots = formulation.hint(from);
        options.hint.clear();
        LinearExpr staying;
        for (const auto& [task, stays] : postStaying(formulation, previous_)) {
            staying += stays;
            options.hint.push_back({stays, moved[task] ? 0 : 1});
        }
        options.hint.insert(options.hint.end(), slots.begin(), slots.end());
        options.reuseSolution = false;
        formulation.model().postPermanent(formulation.objective() <= front_.allowed());
        formulation.model().maximize(staying);
        return budget_.solve(formulation.model(), 1, options).status() == Status::Optimal;
    }

    [[nodiscard]] Distance distanceOf(const Schedule& schedule) const {
        return previous_.distance(Sequence(shop_, schedule).order(), schedule);
    }

    void offer(const Score& score, const Schedule& schedule) {
        front_.offer(score, distanceOf(schedule), schedule);
        report();
    }

    [[nodiscard]] Schedule answer() const {
        Schedule schedule = front_.chosen().schedule;
        restoreStarts(previous_, schedule);
        return schedule;
    }

    /// Returns whether the answer has changed since the last call.
    bool report() {
        if (front_.empty())
            return false;
        const std::pair rank(front_.chosen().score.objective, front_.chosen().distance);
        if (std::exchange(reported_, rank) == rank)
            return false;
        if (options_.onPlan)
            options_.onPlan(planOf(shop_, answer()));
        return true;
    }

    const PlanOptions& options_;
    Budget budget_;
    const Plan& plan_;
    Previous previous_;
    const Shop& shop_;
    Front front_;
    Annealer annealer_;
    std::pair<Value, Distance> reported_{-1, {}};
    bool isProved_ = false;
    PlanResult result_;
};

} // namespace
} // namespace detail

PlanResult repairPlan(const Problem& problem, const Plan& previous, const Replanning& terms,
                      const PlanOptions& options) {
    detail::requireValid(problem);
    detail::requireValid(previous);
    if (terms.maxLoss < 0 || !(terms.maxLossPercent >= 0 && terms.maxLossPercent <= 1e9))
        throw Error("the allowed loss cannot be negative, or above 10^9 percent");
    if (terms.now < previous.now)
        throw Error("it cannot now be " + std::to_string(terms.now) + ": the plan begins at " +
                    std::to_string(previous.now));
    return detail::Repairer(problem, previous, terms, options).run();
}

} // namespace frond::scheduling
