// Solves an open shop: a greedy schedule first, then a search that starts from it.

#include <frond/linear.hpp>
#include <frond/open_shop_model.hpp>
#include <frond/why.hpp>

#include "limits.hpp"
#include "open_shop/as_problem.hpp"
#include "problem/words.hpp"
#include "schedules/dispatcher.hpp"

#include <algorithm>

namespace frond {
namespace {

Value timeOf(const OpenShop& shop, ShopTask task) {
    return shop.times()[task.job][task.machine];
}

/// The two tasks of one job or machine that take longest together.
std::optional<std::pair<ShopTask, ShopTask>> heaviestPair(const OpenShop& shop) {
    std::vector<std::vector<ShopTask>> groups(shop.jobs() + shop.machines());
    for (const ShopTask task : scheduling::detail::tasksOf(shop))
        for (const std::size_t group : {task.job, shop.jobs() + task.machine})
            groups[group].push_back(task);
    std::optional<std::pair<ShopTask, ShopTask>> best;
    Value bestTime = 0;
    for (std::vector<ShopTask>& tasks : groups) {
        if (tasks.size() < 2)
            continue;
        std::stable_sort(tasks.begin(), tasks.end(),
                         [&](ShopTask a, ShopTask b) { return timeOf(shop, a) > timeOf(shop, b); });
        if (const Value time = timeOf(shop, tasks[0]) + timeOf(shop, tasks[1]); time > bestTime) {
            best = {tasks[0], tasks[1]};
            bestTime = time;
        }
    }
    return best;
}

class ShopSolver {
public:
    ShopSolver(const OpenShop& shop, const ShopOptions& options)
        : limits_(options.timeLimit, options.stopToken), shop_(shop), options_(options),
          greedy_(greedySchedule(shop, options)) {}

    ShopResult run() {
        const auto [load, busiest] = scheduling::detail::heaviestLoad(shop_);
        result_.lowerBound = load;
        result_.greedyMakespan = greedy_.makespan;
        offer(greedy_);
        if (options_.deadline && *options_.deadline < load) {
            result_.status = Status::Infeasible;
            result_.blamed = {scheduling::detail::finishLabel(*options_.deadline), busiest};
        } else if (greedy_.makespan > load && !limits_.reached()) {
            search();
        }
        if (result_.schedule)
            result_.status = result_.schedule->makespan == result_.lowerBound ? Status::Optimal
                                                                              : Status::Feasible;
        if (options_.explains && !result_.why)
            explainOnNewModel();
        result_.stats.time = limits_.elapsed();
        return std::move(result_);
    }

private:
    void offer(const ShopSchedule& schedule) {
        if ((options_.deadline && schedule.makespan > *options_.deadline) ||
            (result_.schedule && schedule.makespan >= result_.schedule->makespan))
            return;
        result_.schedule = schedule;
        if (options_.onSchedule)
            options_.onSchedule(schedule, result_.lowerBound);
    }

    /// The model's bound speaks only of schedules that meet the deadline.
    void raiseBound(std::optional<Value> bound) {
        if (bound && options_.deadline && *bound > *options_.deadline)
            bound = *options_.deadline + 1;
        result_.lowerBound = std::max(result_.lowerBound, bound.value_or(0));
    }

    void search() {
        OpenShopModel model(shop_, greedy_, options_.deadline);
        const auto take = [&](const Result& found) {
            raiseBound(found.bound());
            if (found.hasSolution())
                offer(model.schedule(found));
        };
        SolveOptions options{.strategy = options_.strategy,
                             .timeLimit = limits_.timeLeft(),
                             .seed = options_.seed,
                             .stopToken = options_.stopToken,
                             .onSolution = take,
                             .threads = options_.threads,
                             .hint = hintFor(model),
                             .keepSymmetryProof = true};
        // The loads are in the model already, and the heuristics have had a turn.
        options.relaxationShare = 0;
        options.turns.firstAfter *= 3;
        // A proof that breaks a symmetry blames everything, so do without while one may be needed.
        if (result_.schedule)
            options.symmetryBreaking = mirrorBreaking(model);

        const Result found = solve(model.model(), options);
        take(found);
        result_.stats = found.stats();
        if (found.status() == Status::Infeasible) {
            result_.status = Status::Infeasible;
            raiseBound(greedy_.makespan);
            for (const ConstraintId& id : whyInfeasible(model.model()).constraints())
                result_.blamed.push_back(model.model().label(id));
            if (options_.explains)
                explain(model, options_.deadline.value());
        }
    }

    void explainOnNewModel() {
        const bool isOptimal = result_.status == Status::Optimal && result_.lowerBound > 0;
        if (!isOptimal && result_.status != Status::Infeasible)
            return;
        const Value deadline = isOptimal ? result_.lowerBound - 1 : options_.deadline.value();
        OpenShopModel model(shop_, greedy_, deadline);
        explain(model, deadline);
    }

    void explain(OpenShopModel& model, Value deadline) {
        const Explanation conflict = whyInfeasible(
            model.model(), {Effort::Minimal, limits_.timeLeft(), options_.stopToken, true});
        if (!conflict.holds())
            return;
        result_.why = {deadline, conflict, {}, result_.schedule.value_or(greedy_)};
        result_.blamed.clear();
        for (const ConstraintId& id : conflict.constraints()) {
            if (result_.status == Status::Infeasible)
                result_.blamed.push_back(model.model().label(id));
            for (const ShopTask task : model.tasksOf(id))
                if (std::count(result_.why->tasks.begin(), result_.why->tasks.end(), task) == 0)
                    result_.why->tasks.push_back(task);
        }
    }

    [[nodiscard]] std::vector<Assignment> hintFor(const OpenShopModel& model) const {
        std::vector<Assignment> hint;
        for (std::size_t job = 0; job < shop_.jobs(); ++job)
            for (std::size_t machine = 0; machine < shop_.machines(); ++machine)
                hint.push_back({model.starts()[job][machine], greedy_.start[job][machine]});
        hint.push_back({model.makespan(), greedy_.makespan});
        return hint;
    }

    /// A schedule read backwards is a schedule, so the order of one pair is free to choose. Taking
    /// it from the greedy schedule keeps the hint valid.
    [[nodiscard]] std::vector<Constraint> mirrorBreaking(const OpenShopModel& model) const {
        const auto pair = heaviestPair(shop_);
        if (!pair)
            return {};
        auto [first, second] = *pair;
        if (greedy_.start[first.job][first.machine] > greedy_.start[second.job][second.machine])
            std::swap(first, second);
        const auto& starts = model.starts();
        return {starts[first.job][first.machine] + timeOf(shop_, first) <=
                starts[second.job][second.machine]};
    }

    detail::Limits limits_;
    const OpenShop& shop_;
    const ShopOptions& options_;
    ShopSchedule greedy_;
    ShopResult result_;
};

} // namespace

ShopSchedule greedySchedule(const OpenShop& shop, const ShopOptions& options) {
    const detail::Limits limits(options.timeLimit, options.stopToken);
    const std::vector<ShopTask> cells = scheduling::detail::tasksOf(shop);
    std::vector<detail::Dispatcher::Task> tasks;
    tasks.reserve(cells.size());
    for (const ShopTask cell : cells)
        tasks.push_back({timeOf(shop, cell),
                         {static_cast<std::uint32_t>(cell.job),
                          static_cast<std::uint32_t>(shop.jobs() + cell.machine)}});
    detail::Dispatcher dispatcher(std::move(tasks), options.seed);
    while (!dispatcher.hasEnded() && !limits.reached())
        dispatcher.advance();

    ShopSchedule schedule{{shop.jobs(), std::vector<Value>(shop.machines())},
                          dispatcher.makespan()};
    const std::vector<Value> starts = dispatcher.starts();
    for (std::size_t task = 0; task < cells.size(); ++task)
        schedule.start[cells[task].job][cells[task].machine] = starts[task];
    return schedule;
}

ShopResult solveOpenShop(const OpenShop& shop, const ShopOptions& options) {
    scheduling::detail::requireDeadline(options.deadline);
    return ShopSolver(shop, options).run();
}

} // namespace frond
