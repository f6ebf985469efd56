// The heuristics and bounds for scheduling, through `solve`.

#include "works.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

using namespace frond;
using namespace frond::test;

namespace {

const std::vector<Style> allStyles{Style::SharedStart, Style::SharedLength, Style::EndVariables,
                                   Style::OwnStarts};

/// The heuristics get their turn at once, however easy the problem.
SolveOptions eagerly(std::uint64_t seed) {
    SolveOptions options{.seed = seed};
    options.turns.firstAfter = 1;
    return options;
}

/// Cuts the time of each machine into steps, and deals them to jobs in order of time. No machine
/// then idles, so `span` is the least makespan.
Works plantedWorks(Random& random, std::size_t jobs, std::size_t machines, Value span) {
    std::vector<std::pair<Value, Works::Way>> pieces;
    for (std::size_t machine = 0; machine < machines; ++machine)
        for (Value time = 0; time < span; time += pieces.back().second.length)
            pieces.push_back({time, {machine, std::min(random.between(1, 20), span - time)}});
    std::ranges::stable_sort(pieces, {}, [](const auto& piece) { return piece.first; });
    std::vector<std::vector<Works::Way>> chains(jobs);
    Values ends(jobs);
    for (const auto& [start, way] : pieces) {
        std::size_t job = random.below(jobs);
        while (ends[job] > start)
            job = (job + 1) % jobs;
        chains[job].push_back(way);
        ends[job] = start + way.length;
    }
    Works works{.steps = {}, .machines = machines, .horizon = span * static_cast<Value>(machines)};
    for (const std::vector<Works::Way>& chain : chains)
        for (const Works::Way& way : chain)
            works.steps.push_back({.ways = {way}, .follows = &way != chain.data()});
    return works;
}

} // namespace

TEST_CASE("small schedules with every feature agree with brute force") {
    forEachSeed(150, [](Random& random) {
        const std::size_t jobs = 2 + random.below(2);
        Works works = randomWorks(random, jobs, 2, 2 + random.below(2), 2, 3);
        if (!random.oneIn(4))
            complicate(works, random);
        const std::optional<Value> optimum = works.optimum();
        WorksModel built(works, random.pick(allStyles));
        built.model.checkExplanations(true);
        // What is learned without a machine, or with it, must not mislead the other search.
        for (int round = 0; round < 2; ++round) {
            const Result result = built.solve(eagerly(random.next()));
            REQUIRE(result.objective() == optimum);
            REQUIRE(result.status() == (optimum ? Status::Optimal : Status::Infeasible));
            const ConstraintId machine = random.pick(built.machines);
            built.model.retract(machine);
            const Result relaxed = solve(built.model, eagerly(random.next()));
            WorksModel fresh(works);
            fresh.model.retract(fresh.machines[std::ranges::find(built.machines, machine) -
                                               built.machines.begin()]);
            REQUIRE(relaxed.objective() ==
                    solve(fresh.model, {.strategy = Strategy::Cbj}).objective());
            built.model.reinstate(machine);
        }
    });
}

TEST_CASE("the heuristics and their bounds leave the optimum of larger schedules as it is") {
    forEachSeed(30, [](Random& random) {
        Works works = randomWorks(random, 4, 3, 3, 1 + random.below(3), 9);
        if (random.oneIn(2))
            complicate(works, random);
        works.countsLateness = false;
        const Result plain = WorksModel(works).solve({.strategy = Strategy::Cbj});
        const Result eager =
            WorksModel(works, random.pick(allStyles)).solve(eagerly(random.next()));
        REQUIRE(eager.status() == plain.status());
        REQUIRE(eager.objective() == plain.objective());
    });
}

TEST_CASE("a large shop gets a schedule and the bound of its loads without a conflict") {
    Random random(1);
    const Works works = randomWorks(random, 300, 5, 5, 1, 99);
    Values loads(works.machines);
    for (const Works::Step& step : works.steps)
        loads[step.ways[0].machine] += step.ways[0].length;
    SolveOptions options;
    options.solutionLimit = 1;
    options.onSolution = [](const Result& first) { CHECK(first.stats().conflicts == 0); };
    const Result result = WorksModel(works).solve(options);
    CHECK(result.bound().value() >= std::ranges::max(loads));
    CHECK(result.objective().value() <= std::ranges::max(loads) * 11 / 10);
}

TEST_CASE("alternatives are read in each style, and their machines bound the makespan together") {
    for (const Style style : allStyles) {
        Random random(2);
        Works works = randomWorks(random, 40, 4, 4, 4, 20);
        Value work = 0;
        for (const Works::Step& step : works.steps)
            work += std::ranges::min(step.ways, {}, &Works::Way::length).length;
        SolveOptions options;
        options.solutionLimit = 1;
        const Result result = WorksModel(works, style).solve(options);
        CHECK(result.stats().conflicts == 0);
        CHECK(result.objective().value() <= work / 4 * 3 / 2);
        CHECK(result.bound().value() >= work / 4);
    }
}

TEST_CASE("tabu search finds a planted optimum, also around downtime and deadlines") {
    forEachSeed(3, [](Random& random) {
        constexpr Value span = 500;
        Works works = plantedWorks(random, 30, 6, span);
        if (random.oneIn(2)) {
            works.down = Interval{span, 2 * span};
            works.steps.back().deadline = span;
        }
        const Result result = WorksModel(works).solve({.conflictLimit = 5'000});
        CHECK(result.status() == Status::Optimal);
        CHECK(result.objective() == span);
    });
}

TEST_CASE("a schedule is found and improved where side constraints refuse the proposals") {
    Random random(3);
    Works works = randomWorks(random, 26, 10, 10, 1, 30);
    for (std::size_t step = 1; step < works.steps.size(); step += 20)
        works.steps[step].longestWait = 3;
    Values costs;
    SolveOptions options = eagerly(1);
    options.conflictLimit = 1'000;
    options.onSolution = [&](const Result& found) { costs.push_back(found.objective().value()); };
    const Result result = WorksModel(works).solve(options);
    REQUIRE(costs.size() > 1);
    CHECK(costs.back() <= result.bound().value() * 5 / 4);
}

TEST_CASE("a hint comes before the first schedule of a large shop") {
    Random random(4);
    const Works works = randomWorks(random, 500, 4, 4, 1, 9);
    WorksModel built(works);
    SolveOptions options;
    options.solutionLimit = 1;
    Value time = 0;
    for (std::size_t i = 0; i < works.steps.size(); time += works.steps[i++].ways[0].length)
        options.hint.push_back({built.starts[i], time});
    CHECK(built.solve(options).objective() == time);
}

TEST_CASE("tasks that take two machines at once meet their load by dispatching") {
    forEachSeed(4, [](Random& random) {
        constexpr std::size_t size = 20;
        Model model;
        const IntVar makespan = model.intVar(0, 10'000);
        std::vector<Variables> starts(2 * size);
        std::vector<Values> lengths(2 * size);
        for (std::size_t job = 0; job < size; ++job) {
            for (std::size_t machine = size; machine < 2 * size; ++machine) {
                // A few have a release date, and a few follow another task.
                const IntVar start = model.intVar(random.below(30) == 0 ? 20 : 0, 10'000);
                const Value length = random.between(1, 99);
                if (!starts[job].empty() && random.below(30) == 0)
                    model.post(starts[job].back() + lengths[job].back() + 1 <= start);
                model.post(start + length <= makespan);
                for (const std::size_t resource : {job, machine}) {
                    starts[resource].push_back(start);
                    lengths[resource].push_back(length);
                }
            }
        }
        Value load = 0;
        for (std::size_t resource = 0; resource < 2 * size; ++resource) {
            model.post(noOverlap(starts[resource], lengths[resource]));
            load = std::max(load, std::reduce(lengths[resource].begin(), lengths[resource].end()));
        }
        model.minimize(makespan);
        const Result result = solve(model, {.conflictLimit = 100});
        CHECK(result.objective().value() <= load + load / 200);
    });
}
