// Repairs, answers and charts, on problems that can be worked out by hand.

#include "plan_oracle.hpp"

#include <doctest/doctest.h>

namespace plans {

using namespace frond;
using namespace frond::scheduling;
using Lines = std::vector<std::string>;

Problem sheet(const std::string& rows) {
    return readProblem({"sheet", "Job,Step,Machine,Time,Release,Due\n" + rows}).problem;
}

const char* const twoJobs = "A,1,Saw,10\nA,2,Drill,30\nB,1,Saw,20\nB,2,Paint,5\n";

TEST_CASE("a faulty problem is refused") {
    const std::vector<std::function<void(Problem&)>> faults{
        [](Problem& p) { p.jobs[1].name = "A"; },
        [](Problem& p) { p.machines[0].name.clear(); },
        [](Problem& p) { p.operations[1].step = "1"; },
        [](Problem& p) { p.operations[0].job = 2; },
        [](Problem& p) { p.operations[0].modes.clear(); },
        [](Problem& p) { p.operations[0].modes[0].machine = 3; },
        [](Problem& p) { p.operations[0].modes[0].duration = -1; },
        [](Problem& p) { p.operations[0].modes[0].duration = 1'000'000'000'000'000'000; },
        [](Problem& p) {
            p.operations[0].modes[0].demands = {{0, 1}};
        },
        [](Problem& p) {
            p.precedences.push_back({1, 0});
        },
        [](Problem& p) {
            p.precedences.push_back({1, 4});
        },
        [](Problem& p) {
            p.machines[0].down = {{5, 4}};
        },
        [](Problem& p) {
            p.machines[0].setups = {{"a", "b", 1}, {"a", "b", 2}};
        }};
    for (const auto& spoil : faults) {
        Problem problem = sheet(twoJobs);
        spoil(problem);
        CHECK_THROWS_AS(makePlan(problem), Error);
        CHECK_THROWS_AS(PlanModel{problem}, Error);
    }
    CHECK(makePlan({}).status == Status::Optimal);
}

TEST_CASE("a stopped search still has a plan") {
    const Problem problem = sheet(twoJobs);
    const PlanResult result = makePlan(problem, {.timeLimit = std::chrono::seconds(0)});
    CHECK(result.status == Status::Feasible);
    CHECK(oracle::keepsRules(problem, result.plan.value().tasks));
}

TEST_CASE("setups on more tasks than a model takes are kept") {
    Problem problem{.machines = {{.name = "Press", .setups = {{"", "red", 3}, {"", "blue", 5}}}}};
    for (std::size_t job = 0; job < 640; ++job) {
        problem.jobs.push_back({std::to_string(job)});
        problem.operations.push_back({job, "", {{0, 2}}, job % 2 == 0 ? "red" : "blue"});
    }
    CHECK_THROWS_AS(PlanModel{problem}, Error);
    const PlanResult result = makePlan(problem, {.timeLimit = std::chrono::milliseconds(50)});
    CHECK(oracle::keepsRules(problem, result.plan.value().tasks));
}

TEST_CASE("a repair says what moved and why, and a loss buys fewer moves") {
    Problem problem = sheet(twoJobs);
    const Plan plan = makePlan(problem).plan.value();
    REQUIRE(plan.makespan == 40);
    CHECK(repairPlan(problem, plan, {.now = 5}).changes.empty());

    problem.jobs[0].release = 20;
    const PlanResult best = repairPlan(problem, plan, {});
    CHECK(best.plan->makespan == 60);
    problem.operations[3].modes[0].duration = 16;
    const PlanResult moved = repairPlan(problem, plan, {});
    CHECK(moved.status == Status::Optimal);
    CHECK(moved.plan->makespan == 60);
    CHECK(moved.changes.at(0).kind == PlanChange::Kind::Moved);
    CHECK(moved.changes.at(0).reason ==
          "now before A step 1; left as it was, the makespan would be 66");
    CHECK(repairPlan(problem, plan, {.maxLoss = 5}).plan->makespan == 60);
    CHECK(repairPlan(problem, plan, {.maxLossPercent = 10}).plan->makespan == 66);
    CHECK_THROWS_AS(repairPlan(problem, plan, {.maxLoss = -1}), Error);
}

TEST_CASE("a running task pauses, once, and stays when its row is gone") {
    Problem problem = sheet(twoJobs);
    const Plan plan = makePlan(problem).plan.value();
    problem.machines[0].down = {{5, 12}};
    const PlanResult paused = repairPlan(problem, plan, {.now = 5});
    CHECK(paused.changes.at(0).kind == PlanChange::Kind::Paused);
    CHECK(paused.plan->tasks[0].end == 17);
    CHECK(repairPlan(problem, *paused.plan, {.now = 6}).changes.empty());
    CHECK_THROWS_AS(repairPlan(problem, *paused.plan, {.now = 4}), Error);

    Problem rest = sheet("A,2,Drill,30\nC,1,Saw,1\n");
    rest.machines[1].down = {{5, 14}};
    const PlanResult result = repairPlan(rest, *paused.plan, {.now = 6});
    const std::vector<PlannedTask>& tasks = result.plan.value().tasks;
    REQUIRE(tasks.size() == 3);
    CHECK(tasks[2] == PlannedTask{"A", "1", "Saw", 0, 19});
    CHECK((tasks[0].start == 19 && tasks[1].start == 19));
    CHECK(result.changes.size() == 5);
}

TEST_CASE("a late job gets its causes, and remedies that say how far to go") {
    const Problem problem = sheet("Door,1,Laser,45,30,140\nDoor,2,Mill,70\nLid,1,Mill,5,0,20\n");
    const Plan plan = makePlan(problem).plan.value();
    const Diagnosis why = whyNotEarlier(problem, plan, "Door");
    CHECK(why.causes == Lines{"job Door: released at 30",
                              "Door step 2 (70 on Mill) follows Door step 1 (45 on Laser)"});
    CHECK(why.remedies == Lines{"release Door at 25 in place of 30: it is then on time",
                                "move its due date to 145"});
    CHECK(why.waits.at(0) == "Door step 1 on Laser from 30 to 75: waits for its release at 30");
    CHECK(whyNotOnTime(problem, plan).value().remedies ==
          Lines{"let Door end at 145", "release Door at 25 in place of 30"});
    CHECK_THROWS_AS(whyNotEarlier(problem, plan, "Roof"), Error);
    CHECK_THROWS_AS(whyNotEarlier(sheet(twoJobs), plan, "A"), Error);
}

TEST_CASE("the text chart shows short tasks, setups and downtime") {
    const Plan plan{.makespan = 740,
                    .jobs = {{"Frame"}, {"Lid"}},
                    .machines = {{"Saw", {{600, 650}}}},
                    .tasks = {{"Frame", "1", "Saw", 0, 100},
                              {"Lid", "1", "Saw", 100, 101},
                              {"Frame", "2", "Saw", 101, 200},
                              {"Lid", "2", "Saw", 250, 300, 30}}};
    const std::string text = ganttText(plan);
    CHECK(text.substr(0, text.find('\n')) ==
          "Saw |AAAAAAAAAABAAAAAAAAA..~~~BBBBB..............................#####.........|");
    CHECK(text.ends_with("A Frame   B Lid   ~ setup   # down   . idle\n"));
    Plan stray = plan;
    stray.tasks[0].machine = "Drill";
    CHECK_THROWS_AS(ganttText(stray), Error);
    CHECK_THROWS_AS(ganttSvg(stray), Error);
}

TEST_CASE("the rows of the text chart line up in any script") {
    // Four columns each, but for the last, which is cut to 23 or 24.
    const Lines names{"Säge", "Sa\u0308ge", "旋盤", "선반", "一二三四五六七八九十一二三"};
    Plan plan{.makespan = 1, .jobs = {{"Lid"}}, .tasks = {{"Lid", "1", names[0], 0, 1}}};
    for (const std::string& name : names)
        plan.machines.push_back({name});
    const std::string text = ganttText(plan);
    for (std::size_t at = 0; at < 4; ++at)
        CHECK(text.find(names[at] + std::string(21, ' ') + '|') != std::string::npos);
    CHECK(text.find("\n一二三四五六七八九十一\u2026  |") != std::string::npos);
}

} // namespace plans
