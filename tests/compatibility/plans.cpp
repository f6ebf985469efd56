// Shops and projects, their plans, and the first version of the stored plan.

#include <frond/frond.hpp>

#include <doctest/doctest.h>

namespace plans {

using namespace frond;
using namespace frond::scheduling;

const std::string door = "Tür, \"left\"";

Problem workshop() {
    const Setup toOak{.from = "", .to = "oak", .time = 3};
    const Demand crew{.resource = 0, .amount = 2};
    return {
        .jobs = {Job{.name = "Frame", .deadline = 30, .oneAtATime = true},
                 Job{.name = door, .release = 2, .due = 14, .weight = 2}},
        .machines = {Machine{.name = "Saw", .down = {Period{7, 9}, {30, 40}}, .setups = {toOak}},
                     {"Laser"}},
        .resources = {Resource{.name = "Crew", .capacity = 2}},
        .operations =
            {{0, "1", {Mode{.machine = 0, .duration = 5, .demands = {crew}}}},
             Operation{.job = 0, .step = "2", .modes = {{1, 50}}, .skipCost = 3},
             {.job = 1, .step = "cut", .modes = {{1, 40}, {0, 4, {crew}}}, .family = "oak"},
             {1, "dry", {{.duration = 4}}}},
        .precedences = {Precedence{.before = 0, .after = 1, .delay = 0}, {2, 3}},
        .aim = Aim::Lateness,
        .deadline = 100};
}

Plan stored() {
    return readPlan(readSource(FROND_SAMPLES "/plan_v1.json", {.maxBytes = maxPlanFileBytes}));
}

TEST_CASE("a stored plan of version 1 is read whole") {
    const Plan plan{.aim = Aim::Lateness,
                    .objective = 9,
                    .makespan = 17,
                    .now = 1,
                    .jobs = {PlannedJob{.name = "Frame", .end = 5}, {door, 17, 14}},
                    .machines = {PlannedMachine{"Saw", {{7, 9}, {30, 40}}}, {"Laser"}},
                    .resources = {{"Crew", 2}},
                    .tasks = {PlannedTask{"Frame", "1", "Saw", 0, 5},
                              {.job = "Frame", .step = "2", .start = 5, .end = 5, .skipped = true},
                              {door, "cut", "Saw", 9, 13, 3, 1},
                              {door, "dry", "", 13, 17}}};
    CHECK(stored() == plan);
    CHECK(readPlan({"again", toJson(plan)}) == plan);
    CHECK((plan.jobs[1].lateBy() == 3 && plan.tasks[2].setup == 3 && plan.tasks[2].mode == 1));
    CHECK(toCsv(plan).starts_with("Job,Step,Machine,Start,End,Setup,Due"));
    CHECK(nameOf(plan.tasks[0]).starts_with("Frame"));
    CHECK(ganttText(plan).find("Laser") != std::string::npos);
    CHECK(ganttSvg(plan) != ganttSvg(plan, {0}));
}

TEST_CASE("making and repairing a plan") {
    Problem problem = workshop();
    bool isReported = false;
    const PlanOptions options{.timeLimit = std::chrono::seconds(100),
                              .seed = 1,
                              .stopToken = {},
                              .threads = 1,
                              .onPlan = [&](const Plan&) { isReported = true; }};
    const PlanResult best = makePlan(problem, options);
    CHECK((best.status == Status::Optimal && best.plan->objective == 3 && best.bound == 3));
    CHECK((isReported && !best.conflict && best.stats.time.count() > 0));
    CHECK(repairPlan(problem, stored(), {.now = 1}).changes.empty());

    problem.machines[0].down.push_back({2, 4});
    const Replanning terms{.now = 2, .maxLoss = 1, .maxLossPercent = 5};
    const PlanChange change = repairPlan(problem, stored(), terms, options).changes.at(0);
    using Kind = PlanChange::Kind;
    CHECK((change.kind == Kind::Paused && change.before->end == 5 && change.after->end == 7));
    CHECK((Kind::Moved != Kind::Shifted && Kind::Added != Kind::Removed && !change.reason.empty()));
}

TEST_CASE("questions about a plan") {
    const Diagnosis why = whyNotEarlier(workshop(), stored(), door);
    CHECK((!why.summary.empty() && why.isMinimal && !why.causes.empty()));
    CHECK((!why.remedies.empty() && why.waits.size() == 2));
    CHECK(whyNotOnTime(workshop(), stored(), {.seed = 1}).has_value());
}

TEST_CASE("a problem as a model") {
    PlanModel planModel(workshop(), 10);
    Model& model = planModel.model();
    model.post(planModel.start(2) >= 7 && planModel.uses(2, 1));
    const Result late = solve(model);
    CHECK((planModel.plan(late).objective == 9 && late.value(planModel.end(3)) == 17));
    CHECK(late.value(planModel.makespan()) >= 17);

    using Kind = PlanRule::Kind;
    std::map<Kind, std::vector<PlanRule>> rules;
    for (const PlanRule& rule : planModel.rules())
        rules[rule.kind].push_back(rule);
    for (const Kind kind :
         {Kind::Modes, Kind::Order, Kind::Release, Kind::Due, Kind::Deadline, Kind::OneAtATime,
          Kind::Exclusive, Kind::Setups, Kind::Capacity, Kind::Finish})
        CHECK(rules.contains(kind));
    const PlanRule down = rules.at(Kind::Down).at(0);
    CHECK((down.index == 0 && down.period.from == 7 && down.period.to == 9));
    model.retract(down.id);
    CHECK(solve(model).objective() == 5);
}

TEST_CASE("the files of problems") {
    const ProblemFile file = readProblem({"a.csv", "Job,Machine,Time,Colour\nA,Saw,3,red\n"});
    CHECK((file.form == FileForm::Sheet && file.notes.size() == 1));
    CHECK(file.problem.aim == Aim::Makespan);
    CHECK(readProblem({"a", "1 1\n0 3\n"}, FileForm::JobShop).problem.machines.at(0).name == "M0");
    CHECK(readProblem({"a", "1 1\n1 1 1 3\n"}).form == FileForm::FlexibleJobShop);
    CHECK(readProblem({"a.rcp", "1 1\n2\n3 1 0\n"}).form == FileForm::Patterson);
    CHECK_THROWS_AS(readProblem({"a", "1 1\n0 3\n"}, FileForm::Psplib), InputError);
    static_assert(maxProblemFileBytes >= 8 << 20);
}

} // namespace plans
