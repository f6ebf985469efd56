// Small problems with every feature, against brute force.

#include "plan_oracle.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <bit>

namespace random_plans {

using namespace frond;
using namespace frond::scheduling;
using namespace frond::oracle;
using test::forEachSeed;

bool isSamePlace(const PlannedTask& a, const PlannedTask& b) {
    return a.skipped == b.skipped && a.mode == b.mode &&
           (!a.machine.empty() || a.start == a.end || a.start == b.start);
}

/// The fewest of the old tasks that must be taken out for the rest to be as they were.
std::size_t countMoved(const Tasks& old, const Tasks& tasks, Value now) {
    std::size_t fewest = old.size();
    for (unsigned staying = 0; staying < 1U << old.size(); ++staying) {
        const auto stays = [&](std::size_t task) { return (staying >> task & 1) != 0; };
        const auto queues = [&](std::size_t task) {
            return stays(task) && old[task].start >= now && !tasks[task].machine.empty() &&
                   tasks[task].start < tasks[task].end;
        };
        bool holds = true;
        for (std::size_t a = 0; a < old.size(); ++a) {
            holds = holds && (!stays(a) || isSamePlace(tasks[a], old[a]));
            for (std::size_t b = 0; b < a; ++b)
                if (queues(a) && queues(b) && old[a].machine == old[b].machine)
                    holds =
                        holds && (old[a].start < old[b].start) == (tasks[a].start < tasks[b].start);
        }
        if (holds)
            fewest =
                std::min(fewest, old.size() - static_cast<std::size_t>(std::popcount(staying)));
    }
    return fewest;
}

/// Lets a task that is running do one unit of work whenever its machine is up.
void pauseRunning(const Problem& problem, Tasks& tasks, Value now) {
    for (std::size_t task = 0; task < tasks.size(); ++task) {
        PlannedTask& it = tasks[task];
        const Mode& mode = problem.operations[task].modes[it.mode];
        if (it.start >= now || it.end <= now || !mode.machine)
            continue;
        const std::vector<Period>& down = problem.machines[*mode.machine].down;
        it.end = it.start;
        for (Value left = mode.duration; left > 0; ++it.end)
            left -= std::none_of(down.begin(), down.end(), [&](const Period& p) {
                return p.from <= it.end && it.end < p.to;
            });
    }
}

TEST_CASE("random plans are the best there are") {
    forEachSeed(250, [](Random& random) {
        const Problem problem = randomShopProblem(random);
        const std::optional<Value> best = bestObjective(problem);
        const PlanResult result =
            makePlan(problem, {.onPlan = [&](const Plan& plan) {
                         CHECK(keepsRules(problem, plan.tasks));
                         CHECK(plan.objective == objectiveOf(problem, plan.tasks));
                     }});
        REQUIRE(result.status == (best ? Status::Optimal : Status::Infeasible));
        if (!best)
            return;
        CHECK(keepsRules(problem, result.plan->tasks));
        CHECK(result.plan->objective == *best);
        CHECK(result.bound == *best);
        CHECK(readPlan({"plan", toJson(*result.plan)}) == *result.plan);
    });
}

TEST_CASE("random plans: a model follows retractions, and blames only what is infeasible") {
    forEachSeed(100, [](Random& random) {
        const Problem problem = randomShopProblem(random);
        PlanModel planModel(problem);
        Model& model = planModel.model();
        const std::vector<PlanRule>& rules = planModel.rules();
        REQUIRE(model.constraints().size() == rules.size());
        const auto problemWithout = [&](const auto& isDropped) {
            std::vector<PlanRule> dropped;
            std::copy_if(rules.begin(), rules.end(), std::back_inserter(dropped), isDropped);
            return without(problem, dropped);
        };
        for (int round = 0; round < 4 && !rules.empty(); ++round) {
            const Result result = solve(model);
            const std::optional<Value> best = bestObjective(
                problemWithout([&](const PlanRule& rule) { return !model.isPosted(rule.id); }));
            REQUIRE(result.objective().value_or(-1) == best.value_or(-1));
            if (!best) {
                const auto blamed = whyInfeasible(model, {Effort::Minimal}).constraints();
                // Setups stand by themselves, but the oracle has them only on a machine.
                const auto isBlamed = [&](PlanRule::Kind kind, std::size_t index,
                                          const PlanRule& rule) {
                    return rule.kind == kind && rule.index == index &&
                           std::count(blamed.begin(), blamed.end(), rule.id) > 0;
                };
                CHECK_FALSE(bestObjective(problemWithout([&](const PlanRule& rule) {
                    return std::count(blamed.begin(), blamed.end(), rule.id) == 0 &&
                           !(rule.kind == PlanRule::Kind::Exclusive &&
                             std::any_of(rules.begin(), rules.end(), [&](const PlanRule& other) {
                                 return isBlamed(PlanRule::Kind::Setups, rule.index, other);
                             }));
                })));
            }
            if (random.oneIn(4))
                for (const PlanRule& rule : rules)
                    if (!model.isPosted(rule.id))
                        model.reinstate(rule.id);
            if (const PlanRule rule = random.pick(rules); model.isPosted(rule.id))
                model.retract(rule.id);
        }
    });
}

TEST_CASE("random plans: a repair keeps the past, and moves the fewest tasks for its loss") {
    forEachSeed(250, [](Random& random) {
        Problem problem = randomShopProblem(random);
        const std::optional<Plan> plan = makePlan(problem).plan;
        if (!plan)
            return;
        const Value now = random.between(0, 3);
        const Value from = now + random.between(0, 2);
        problem.machines[random.below(problem.machines.size())].down.push_back(
            {from, from + random.between(1, 5)});
        if (random.oneIn(3))
            problem.jobs[0].release += 2;
        if (random.oneIn(3) && problem.operations.size() < 5)
            problem.operations.push_back({0, "new", {{0, 2}}});
        const Value loss = random.oneIn(2) ? 0 : random.between(1, 4);

        Tasks old = plan->tasks;
        pauseRunning(problem, old, now);
        std::map<Value, std::size_t> fewestByObjective;
        forEachPlan(
            problem,
            [&](const Tasks& tasks) {
                std::size_t& fewest =
                    fewestByObjective.emplace(objectiveOf(problem, tasks), old.size())
                        .first->second;
                fewest = std::min(fewest, countMoved(old, tasks, now));
            },
            old, now);
        const PlanResult result = repairPlan(
            problem, *plan, {now, loss},
            {.onPlan = [&](const Plan& found) { CHECK(keepsRules(problem, found.tasks, now)); }});
        if (fewestByObjective.empty()) {
            REQUIRE(result.status == Status::Infeasible);
            return;
        }
        const Tasks& tasks = result.plan.value().tasks;
        CHECK(keepsRules(problem, tasks, now));
        for (std::size_t task = 0; task < tasks.size(); ++task) {
            if (task < old.size() && old[task].start < now)
                CHECK(tasks[task] == old[task]);
            else
                CHECK(tasks[task].start >= now);
        }
        const Value allowed = fewestByObjective.begin()->first + loss;
        std::size_t fewest = old.size();
        for (const auto& [objective, moved] : fewestByObjective)
            fewest = objective <= allowed ? std::min(fewest, moved) : fewest;
        CHECK(result.plan->objective == objectiveOf(problem, tasks));
        CHECK(result.plan->objective <= allowed);
        CHECK(countMoved(old, tasks, now) == fewest);
        CHECK(std::count_if(result.changes.begin(), result.changes.end(), [](const auto& change) {
                  return change.kind == PlanChange::Kind::Moved;
              }) == fewest);
    });
}

TEST_CASE("random plans: answers about due dates and jobs are true") {
    forEachSeed(80, [](Random& random) {
        Problem problem = randomShopProblem(random);
        problem.aim = Aim::Lateness;
        const std::optional<Plan> plan = makePlan(problem).plan;
        if (!plan)
            return;
        const Job& job = problem.jobs[0];
        const Value end = endOf(plan->tasks, job.name);
        bool canBeOnTime = false;
        Value alone = end;
        Value harmless = end;
        forEachPlan(problem, [&](const Tasks& tasks) {
            bool isOnTime = true;
            bool harms = false;
            for (const Job& other : problem.jobs) {
                const Value its = endOf(tasks, other.name);
                const bool isLate = its > other.due.value_or(its);
                isOnTime = isOnTime && !isLate;
                harms = harms || (&other != &job && isLate && its > endOf(plan->tasks, other.name));
            }
            canBeOnTime = canBeOnTime || isOnTime;
            if (!std::equal(tasks.begin(), tasks.end(), plan->tasks.begin(),
                            [](const auto& a, const auto& b) { return a.skipped == b.skipped; }))
                return;
            alone = std::min(alone, endOf(tasks, job.name));
            harmless = harms ? harmless : std::min(harmless, endOf(tasks, job.name));
        });
        const std::optional<Diagnosis> conflict = whyNotOnTime(problem, *plan);
        CHECK(conflict.has_value() == !canBeOnTime);
        CHECK((!conflict || (conflict->isMinimal && !conflict->remedies.empty())));

        const std::string summary = whyNotEarlier(problem, *plan, job.name).summary;
        CAPTURE(summary);
        const auto says = [&](const std::string& part) {
            return summary.find(part) != std::string::npos;
        };
        CHECK(says("even if it goes before all others") == (alone == end && end > 0));
        CHECK(says("It could end at " + std::to_string(harmless) + ' ') == (harmless < end));
        CHECK(says("first, it could end at " + std::to_string(alone) + '.') == (alone < harmless));
    });
}

} // namespace random_plans
