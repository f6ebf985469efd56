// How much sooner is a minimal conflict found on the live model than by deleting one constraint at
// a time and solving a new model each time? And what does a recorded `why` cost?
//
//     minimal_conflicts [FOLDER]
//
// FOLDER is a checkout of the MiniZinc benchmarks; without it, only Taillard's shops are run. A
// model with an objective gets a bound that is one better than its optimum. Any other gets a rule
// that gives a variable a value which it has in no solution. Times are seconds of CPU. Deletion
// that is stopped at the limit counts as if it had finished then.

#include "deadline_shop.hpp"
#include "timing.hpp"

#include <frond/frond.hpp>

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <ctime>

using namespace frond;
using namespace frond::bench;

namespace {

using Seconds = std::chrono::duration<double>;
/// For each constraint, whether it is still there.
using Subset = std::vector<bool>;

constexpr double limit = 5;
constexpr double z3Limit = 3;

constexpr std::pair<const char*, const char*> miniZincModels[] = {
    {"bus_scheduling/bus_scheduling.mzn", "t1.dzn"},
    {"cutstock/cutstock.mzn", "small_test0.dzn"},
    {"fillomino/fillomino.mzn", "01.dzn"},
    {"flexible-jobshop/fjsp.mzn", "easy01.dzn"},
    {"gbac/gbac.mzn", "toy-gbac.dzn"},
    {"jobshop2/jobshop.mzn", "mt06.dzn"},
    {"kakuro/kakuro.mzn", "kakuro_6_6_easy.dzn"},
    {"mspsp/mspsp.mzn", "easy_05.dzn"},
    {"nfc/nfc.mzn", "bockmayr_12hr.dzn"},
    {"nonogram/non.mzn", "non_micro.dzn"},
    {"open_stacks/open_stacks_01.mzn", "tiny.dzn"},
    {"photo/photo.mzn", "photo1.dzn"},
    {"rcpsp-max/rcpsp_max.mzn", "psp_j10_33.dzn"},
    {"still_life/still_life.mzn", "3x8.dzn"},
    {"tents/tents.mzn", "tents_1.dzn"},
    {"trucking/trucking.mzn", "01.dzn"},
};

struct Trial {
    Status status = Status::Unknown;
    double seconds = 0;
};

struct Outcome {
    /// Of the conflict; empty if it was not proved minimal in time.
    std::optional<std::size_t> size;
    double seconds = 0;
};

template <class Action>
double cpuSecondsFor(const Action& action) {
    const std::clock_t began = std::clock();
    action();
    return static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
}

Outcome byShrinking(const std::function<Model()>& build) {
    Explanation conflict;
    const double seconds = cpuSecondsFor([&] {
        Model model = build();
        conflict = whyInfeasible(model, {Effort::Minimal, Seconds(limit)});
    });
    return {conflict.isMinimal() ? std::optional(conflict.constraints().size()) : std::nullopt,
            seconds};
}

Outcome byDeletion(std::size_t count, const std::function<Trial(const Subset&)>& solveAnew) {
    Subset kept(count, true);
    double seconds = solveAnew(kept).seconds; // That there is a conflict at all must be proved too.
    for (std::size_t i = 0; i < count; ++i) {
        kept[i] = false;
        const Trial trial = solveAnew(kept);
        kept[i] = trial.status != Status::Infeasible;
        if (seconds += trial.seconds; trial.status == Status::Unknown || seconds > limit)
            return {std::nullopt, seconds};
    }
    return {std::count(kept.begin(), kept.end(), true), seconds};
}

void print(const Outcome& outcome) {
    std::printf(" %5s %9.4f", outcome.size ? std::to_string(*outcome.size).c_str() : "-",
                outcome.seconds);
}

/// Returns the speed-up. If shrinking ran out of time, it is at most 1.
double compare(const std::string& name, std::size_t count, const Outcome& shrunk,
               const Outcome& deleted) {
    const double ratio = std::min(deleted.seconds / shrunk.seconds, shrunk.size ? HUGE_VAL : 1);
    std::printf("%-18s %6zu", name.c_str(), count);
    print(shrunk);
    print(deleted);
    std::printf(" %8.1f", ratio);
    return ratio;
}

DeadlineShop tooTight(const OpenShop& shop) {
    DeadlineShop tight{.times = {},
                       .resources = {},
                       .deadline = solveOpenShop(shop).schedule.value().makespan - 1};
    tight.resources.resize(shop.jobs() + shop.machines());
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop.machines(); ++machine) {
            tight.resources[job].push_back(tight.times.size());
            tight.resources[shop.jobs() + machine].push_back(tight.times.size());
            tight.times.push_back(shop.times()[job][machine]);
            tight.horizon += tight.times.back();
        }
    return tight;
}

Model modelOf(const DeadlineShop& shop, const Subset& kept) {
    Model model;
    std::vector<IntVar> starts;
    std::vector<Constraint> inTime;
    for (const Value time : shop.times) {
        starts.push_back(model.intVar(0, shop.horizon - time));
        inTime.push_back(starts.back() <= shop.deadline - time);
    }
    if (kept[0])
        model.post(allOf(inTime));
    for (std::size_t i = 0; i < shop.resources.size(); ++i) {
        std::vector<IntVar> own;
        std::vector<Value> times;
        for (const std::size_t task : shop.resources[i]) {
            own.push_back(starts[task]);
            times.push_back(shop.times[task]);
        }
        if (kept[i + 1])
            model.post(noOverlap(own, times));
    }
    return model;
}

double runShop(std::size_t size, std::size_t number) {
    const DeadlineShop shop = tooTight(taillardShop(size, number));
    const std::size_t count = shop.resources.size() + 1;
    const Outcome shrunk = byShrinking([&] { return modelOf(shop, Subset(count, true)); });
    const Outcome deleted = byDeletion(count, [&](const Subset& kept) {
        Trial trial;
        trial.seconds = cpuSecondsFor([&] {
            Model model = modelOf(shop, kept);
            trial.status = solve(model, {.timeLimit = Seconds(limit)}).status();
        });
        return trial;
    });
    const std::string side = std::to_string(size);
    const double ratio = compare("taillard " + side + 'x' + side + '-' + std::to_string(number),
                                 count, shrunk, deleted);
#ifdef FROND_HAS_Z3
    Outcome z3;
    z3.seconds = cpuSecondsFor([&] { z3.size = z3CoreSize(shop, z3Limit); });
    print(z3);
#endif
    std::puts("");
    return ratio;
}

/// A constraint that makes `fresh` infeasible, worked out on another copy of the model.
Constraint contradiction(const MiniZincProblem& fresh, MiniZincProblem copy) {
    if (const std::optional<Objective>& objective = fresh.model.objective()) {
        const Value best = solve(copy.model).objective().value();
        return objective->maximize ? objective->expression > best : objective->expression < best;
    }
    for (std::size_t i = copy.variables.size() / 2; i < copy.variables.size(); ++i) {
        const IntVar& variable = fresh.variables[i].variable;
        const std::vector<Interval> viable =
            viableValues(copy.model, {copy.variables[i].variable}).front().viable;
        if (viable != variable.domain())
            return !within(variable, viable);
    }
    throw Error("every value is part of a solution");
}

/// Compiling the model anew would take most of the time, so a child process takes the place of a
/// new model: it gets a copy that has never been propagated, and only its search is timed.
Trial solveCopy(Model& model, const Subset& kept) {
    static auto* const shared = static_cast<Trial*>(
        mmap(nullptr, sizeof(Trial), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    *shared = {};
    if (fork() == 0) {
        for (std::size_t i = 0; const ConstraintId& id : model.constraints())
            if (!kept[i++])
                model.retract(id);
        shared->seconds = cpuSecondsFor(
            [&] { shared->status = solve(model, {.timeLimit = Seconds(limit)}).status(); });
        _exit(0);
    }
    wait(nullptr);
    return *shared;
}

double runMiniZinc(const std::string& root, const std::string& model, const std::string& data) {
    const std::string name = model.substr(0, model.find('/'));
    const auto load = [&] {
        return loadMiniZinc({root + '/' + model, root + '/' + name + '/' + data},
                            {.solver = FROND_SOLVER_CONFIGURATION})
            .value();
    };
    MiniZincProblem fresh = load();
    fresh.model.post(contradiction(fresh, load()));
    fresh.model.clearObjective();
    const std::size_t count = fresh.model.constraints().size();
    const Outcome deleted =
        byDeletion(count, [&](const Subset& kept) { return solveCopy(fresh.model, kept); });
    const double ratio =
        compare(name, count, byShrinking([&] { return std::move(fresh.model); }), deleted);
    std::puts("");
    return ratio;
}

/// Asks for both bounds of every task, after a search and with most of its schedule posted.
void timeRecordedWhy() {
    const OpenShop shop = taillardShop(10, 1);
    OpenShopModel model(shop, greedySchedule(shop));
    const Result best = solve(model.model());
    model.model().post(model.makespan() <= best.objective().value());
    for (const std::vector<IntVar>& job : model.starts())
        for (std::size_t machine = 0; machine + 3 < job.size(); ++machine)
            model.model().post(job[machine] == best.value(job[machine]));
    model.model().propagate();
    std::vector<double> times;
    for (const std::vector<IntVar>& job : model.starts())
        for (const IntVar& start : job)
            for (const Constraint& claim : {start >= start.min(), start <= start.max()})
                times.push_back(1e3 * cpuSecondsFor([&] { why(model.model(), claim); }));
    std::printf("recorded why on taillard 10x10-1: mean %.3f ms, longest %.3f ms, of %zu\n",
                mean(times), *std::max_element(times.begin(), times.end()), times.size());
}

void printMean(const char* what, std::vector<double> ratios) {
    for (double& ratio : ratios)
        ratio = std::log(ratio);
    std::printf("speed-up on %zu %s, by geometric mean: %.1f\n", ratios.size(), what,
                std::exp(mean(ratios)));
}

} // namespace

int main(int argc, char** argv) {
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    std::printf("%-18s %6s %15s %15s %8s %15s\n", "model", "posted", "size, live", "size, deletion",
                "speed-up", "size, Z3");
    std::vector<double> shops;
    for (const std::size_t size : {4, 5, 7, 10})
        for (std::size_t number = 1; number <= 5; ++number)
            shops.push_back(runShop(size, number));
    std::vector<double> others;
    if (argc > 1)
        for (const auto& [model, data] : miniZincModels)
            others.push_back(runMiniZinc(argv[1], model, data));

    printMean("shops", shops);
    if (!others.empty()) {
        printMean("MiniZinc models", others);
        others.insert(others.end(), shops.begin(), shops.end());
        printMean("models in all", others);
    }
    timeRecordedWhy();
}
