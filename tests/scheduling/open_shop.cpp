#include <frond/frond.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

using namespace frond;

namespace {

using Times = std::vector<std::vector<Value>>;

OpenShop randomShop(std::mt19937& random, std::size_t jobs, std::size_t machines, Value unit = 1) {
    Times times(jobs, std::vector<Value>(machines));
    for (auto& row : times)
        for (Value& time : row)
            time = random() % 8 == 0 ? 0 : unit * static_cast<Value>(5 + random() % 15);
    return OpenShop(times);
}

/// A 3x3 shop that the greedy rules do not settle.
OpenShop shopToSearch(std::mt19937& random, Value unit = 1) {
    for (;;)
        if (OpenShop shop = randomShop(random, 3, 3, unit);
            greedySchedule(shop).makespan > shop.loadBound())
            return shop;
}

std::vector<ShopTask> allTasks(const OpenShop& shop) {
    std::vector<ShopTask> tasks;
    for (std::size_t job = 0; job < shop.jobs(); ++job)
        for (std::size_t machine = 0; machine < shop.machines(); ++machine)
            if (shop.times()[job][machine] > 0)
                tasks.push_back({job, machine});
    return tasks;
}

bool isValid(const OpenShop& shop, const ShopSchedule& schedule) {
    const auto start = [&](ShopTask t) { return schedule.start[t.job][t.machine]; };
    const auto end = [&](ShopTask t) { return start(t) + shop.times()[t.job][t.machine]; };
    const std::vector<ShopTask> tasks = allTasks(shop);
    Value last = 0;
    for (const ShopTask a : tasks) {
        last = std::max(last, end(a));
        for (const ShopTask b : tasks)
            if (start(a) < 0 || ((a.job == b.job) != (a.machine == b.machine) &&
                                 start(a) < end(b) && start(b) < end(a)))
                return false;
    }
    return last == schedule.makespan;
}

/// Tries every order of the tasks, on the jobs and machines that are `enforced`.
class BruteForce {
public:
    BruteForce(const OpenShop& shop, std::vector<bool> enforced)
        : shop_(shop), tasks_(allTasks(shop)), enforced_(std::move(enforced)),
          free_(enforced_.size()) {
        extend(0, 0, 0);
    }
    explicit BruteForce(const OpenShop& shop)
        : BruteForce(shop, std::vector<bool>(shop.jobs() + shop.machines(), true)) {}

    [[nodiscard]] Value optimum() const { return best_; }

private:
    void extend(std::size_t placed, Value lastStart, Value makespan) {
        if (placed == tasks_.size())
            best_ = std::min(best_, makespan);
        for (std::size_t i = placed; i < tasks_.size() && makespan < best_; ++i) {
            const std::size_t job = tasks_[i].job;
            const std::size_t machine = shop_.jobs() + tasks_[i].machine;
            const auto before = std::pair(free_[job], free_[machine]);
            const Value start = std::max(before.first, before.second);
            if (start < lastStart) // The order by start gives the same schedule.
                continue;
            const Value end = start + shop_.times()[job][tasks_[i].machine];
            for (const std::size_t resource : {job, machine})
                free_[resource] = enforced_[resource] ? end : 0;
            std::swap(tasks_[placed], tasks_[i]);
            extend(placed + 1, start, std::max(makespan, end));
            std::swap(tasks_[placed], tasks_[i]);
            std::tie(free_[job], free_[machine]) = before;
        }
    }

    const OpenShop& shop_;
    std::vector<ShopTask> tasks_;
    std::vector<bool> enforced_;
    std::vector<Value> free_;
    Value best_ = maxValue;
};

/// The shortest makespan under only those jobs and machines that the labels name.
Value optimumUnder(const OpenShop& shop, const std::vector<std::string>& labels) {
    std::vector<bool> enforced;
    const auto add = [&](const std::string& prefix) {
        enforced.push_back(std::any_of(labels.begin(), labels.end(), [&](const auto& label) {
            return label.starts_with(prefix);
        }));
    };
    for (const std::string& name : shop.jobNames())
        add("job " + name + ':');
    for (const std::string& name : shop.machineNames())
        add("machine " + name + ':');
    return BruteForce(shop, enforced).optimum();
}

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
        ++count;
    return count;
}

} // namespace

TEST_CASE("greedy schedules are valid, and the same for the same seed") {
    std::mt19937 random(1);
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const OpenShop shop = randomShop(random, 1 + seed % 7, 1 + seed / 7 % 7);
        const ShopSchedule schedule = greedySchedule(shop, {.seed = seed});
        CHECK(isValid(shop, schedule));
        CHECK(schedule.start == greedySchedule(shop, {.seed = seed}).start);
    }
}

TEST_CASE("greedy rounds improve on the first schedule, and come near the load bound") {
    const OpenShop shop = taillardShop(15, 2);
    const ShopSchedule first = greedySchedule(shop, {.timeLimit = std::chrono::seconds(0)});
    const ShopSchedule best = greedySchedule(shop);
    CHECK(isValid(shop, first));
    CHECK(isValid(shop, best));
    CHECK(best.makespan < first.makespan);
    CHECK(best.makespan <= shop.loadBound() * 102 / 100);
}

TEST_CASE("solving: every complete strategy finds the optimum of brute force") {
    std::mt19937 random(2);
    // Only an optimum above the load bound needs a proof.
    for (int round = 0, aboveLoadBound = 0; aboveLoadBound < 8; ++round) {
        const OpenShop shop = shopToSearch(random, round % 2 == 0 ? 1 : 60'000'000);
        const Value optimum = BruteForce(shop).optimum();
        aboveLoadBound += optimum > shop.loadBound();
        for (const Strategy strategy : {Strategy::Learning, Strategy::Backtracking, Strategy::Cbj,
                                        Strategy::Dbt, Strategy::MacDbt}) {
            CAPTURE(round);
            CAPTURE(static_cast<int>(strategy));
            const ShopResult result = solveOpenShop(shop, {.strategy = strategy});
            REQUIRE(result.status == Status::Optimal);
            CHECK(result.schedule->makespan == optimum);
            CHECK(result.lowerBound == optimum);
            CHECK(isValid(shop, *result.schedule));
        }
    }
}

TEST_CASE("solving: published optima are proved") {
    const std::vector<Value> optima{193, 236, 271, 250, 295, 189, 201, 217, 261, 217};
    for (std::size_t number = 1; number <= optima.size(); ++number) {
        const ShopResult result = solveOpenShop(taillardShop(4, number));
        REQUIRE(result.status == Status::Optimal);
        CHECK(result.schedule->makespan == optima[number - 1]);
    }
}

TEST_CASE("solving: what a deadline blames is infeasible alone") {
    std::mt19937 random(3);
    for (int round = 0; round < 30; ++round) {
        CAPTURE(round);
        const OpenShop shop = shopToSearch(random);
        const Value optimum = BruteForce(shop).optimum();
        CHECK(solveOpenShop(shop, {.deadline = optimum}).status == Status::Optimal);
        for (const Value deadline : {optimum - 1, shop.loadBound() - 1}) {
            const ShopResult result = solveOpenShop(shop, {.deadline = deadline});
            REQUIRE(result.status == Status::Infeasible);
            CHECK_FALSE(result.schedule);
            CHECK(result.lowerBound > deadline);
            CHECK(result.lowerBound <= optimum);
            CHECK(result.blamed.at(0).starts_with("deadline"));
            CHECK(optimumUnder(shop, result.blamed) > deadline);
        }
    }
}

TEST_CASE("solving: the model blames an overloaded machine, and recovers without the deadline") {
    const OpenShop shop = taillardShop(4, 1);
    OpenShopModel shopModel(shop, greedySchedule(shop), 185);
    Model& model = shopModel.model();
    REQUIRE(solve(model).status() == Status::Infeasible);
    const std::vector<ConstraintId> blamed = whyInfeasible(model).constraints();
    REQUIRE(blamed.size() == 2);
    CHECK(model.label(blamed[0]) == "deadline: all done by 185");
    CHECK(shopModel.tasksOf(blamed[0]).empty());
    CHECK(model.label(blamed[1]).starts_with("machine"));
    CHECK(shopModel.tasksOf(blamed[1]).size() == 4);

    model.retract(blamed[0]);
    CHECK(shopModel.schedule(solve(model)).makespan == 193);
}

TEST_CASE("solving: a stopped search answers with the greedy schedule if it meets the deadline") {
    const OpenShop shop = taillardShop(5, 1);
    std::stop_source stop;
    stop.request_stop();
    const ShopResult result = solveOpenShop(shop, {.stopToken = stop.get_token()});
    REQUIRE(result.status == Status::Feasible);
    CHECK(isValid(shop, *result.schedule));
    CHECK(result.schedule->makespan == result.greedyMakespan);

    const ShopResult late =
        solveOpenShop(shop, {.stopToken = stop.get_token(), .deadline = result.greedyMakespan - 1});
    CHECK(late.status == Status::Unknown);
    CHECK_FALSE(late.schedule);
}

TEST_CASE("solving: a shop of 10,000 tasks gets a schedule") {
    Times times(100, std::vector<Value>(100));
    for (std::size_t job = 0; job < 100; ++job)
        for (std::size_t machine = 0; machine < 100; ++machine)
            times[job][machine] =
                static_cast<Value>(1 + (job + machine) % 100 * 7 + (3 * job + machine) % 100);
    const ShopResult result =
        solveOpenShop(OpenShop(times), {.timeLimit = std::chrono::milliseconds(50)});
    CHECK_FALSE(result.tooLargeToSearch);
    REQUIRE(result.status == Status::Feasible);
    CHECK(result.schedule->makespan <= result.greedyMakespan);
}

TEST_CASE("solving: a shop without work is done at once") {
    const OpenShop shop(Times{{0, 0}});
    const ShopResult result = solveOpenShop(shop, {.deadline = 0});
    REQUIRE(result.status == Status::Optimal);
    CHECK(result.schedule->makespan == 0);
    CHECK(occurrences(ganttText(shop, *result.schedule), "no tasks") == 1);
    CHECK(occurrences(ganttSvg(shop, *result.schedule), "nan") == 0);
    CHECK_THROWS_AS(solveOpenShop(shop, {.deadline = -1}), Error);
}

TEST_CASE("the text chart is to scale, and lists the exact times") {
    const OpenShop shop(Times{{40, 20}, {10, 0}}, {"Frame", "Lid"}, {"Saw", "Fräse"});
    const ShopSchedule schedule{{{0, 52}, {40, 0}}, 72};
    CHECK(ganttText(shop, schedule) ==
          "Saw   |AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABBBBBBBBBB......................|\n"
          "Fräse |....................................................AAAAAAAAAAAAAAAAAAAA|\n"
          "      +----------+---------+---------+---------+---------+---------+-----------+\n"
          "      0          10        20        30        40        50        60         72\n"
          "A Frame   B Lid   . idle\n"
          "\n"
          "Frame  Saw 0-40, Fräse 52-72\n"
          "Lid    Saw 40-50\n");
    CHECK_THROWS_AS(ganttText(shop, {{{0, 53}, {40, 0}}, 72}), Error);
    CHECK_THROWS_AS(ganttSvg(shop, {{{0, 52}}, 72}), Error);
}

TEST_CASE("the SVG chart keeps names as text, and marks tasks") {
    const OpenShop shop(Times{{40, 20}, {10, 0}}, {"<b>&", "Lid"});
    const ShopSchedule schedule{{{0, 52}, {40, 0}}, 72};
    const std::string plain = ganttSvg(shop, schedule);
    CHECK(occurrences(plain, "<b>") == 0);
    CHECK(occurrences(plain, "<title>&lt;b&gt;&amp; on M2: 52-72</title>") == 1);
    CHECK(occurrences(plain, "<g>") == 3);

    const std::string marked = ganttSvg(shop, schedule, {{1, 0}});
    CHECK(occurrences(marked, "<g class='marked'><title>Lid on M1") == 1);
    CHECK(occurrences(marked, "<g opacity") == 2);
}
