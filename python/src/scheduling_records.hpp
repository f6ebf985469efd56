#pragma once

// The tables for plans and open shops.

#include "record.hpp"

namespace frond::python {

using namespace scheduling;

// clang-format off
template <> inline constexpr const char* nameOfEnum<Aim> = "Aim";
template <> inline constexpr const char* nameOfEnum<FileForm> = "FileForm";
template <> inline constexpr const char* nameOfEnum<PlanRule::Kind> = "PlanRuleKind";
template <> inline constexpr const char* nameOfEnum<PlanChange::Kind> = "PlanChangeKind";

// Problems.

template <> inline constexpr auto recordOf<Period> = Record{"Period",
    Field{"start", &Period::from},
    Field{"end", &Period::to}};
template <> inline constexpr auto recordOf<Setup> = Record{"Setup",
    Field{"before", &Setup::from},
    Field{"after", &Setup::to},
    Field{"time", &Setup::time}};
template <> inline constexpr auto recordOf<Machine> = Record{"Machine",
    Field{"name", &Machine::name},
    Field{"down", &Machine::down},
    Field{"setups", &Machine::setups}};
template <> inline constexpr auto recordOf<Resource> = Record{"Resource",
    Field{"name", &Resource::name},
    Field{"capacity", &Resource::capacity}};
template <> inline constexpr auto recordOf<Job> = Record{"Job",
    Field{"name", &Job::name},
    Field{"release", &Job::release},
    Field{"due", &Job::due},
    Field{"weight", &Job::weight},
    Field{"deadline", &Job::deadline},
    Field{"one_at_a_time", &Job::oneAtATime}};
template <> inline constexpr auto recordOf<Demand> = Record{"Demand",
    Field{"resource", &Demand::resource},
    Field{"amount", &Demand::amount}};
template <> inline constexpr auto recordOf<Mode> = Record{"Mode",
    Field{"machine", &Mode::machine},
    Field{"duration", &Mode::duration},
    Field{"demands", &Mode::demands}};
template <> inline constexpr auto recordOf<Operation> = Record{"Operation",
    Field{"job", &Operation::job},
    Field{"step", &Operation::step},
    Field{"modes", &Operation::modes},
    Field{"family", &Operation::family},
    Field{"skip_cost", &Operation::skipCost}};
template <> inline constexpr auto recordOf<Precedence> = Record{"Precedence",
    Field{"before", &Precedence::before},
    Field{"after", &Precedence::after},
    Field{"delay", &Precedence::delay}};
template <> inline constexpr auto recordOf<Problem> = Record{"Problem",
    Field{"jobs", &Problem::jobs},
    Field{"machines", &Problem::machines},
    Field{"resources", &Problem::resources},
    Field{"operations", &Problem::operations},
    Field{"precedences", &Problem::precedences},
    Field{"aim", &Problem::aim},
    Field{"deadline", &Problem::deadline}};
template <> inline constexpr auto recordOf<ProblemFile> = Record{"ProblemFile",
    Field{"problem", &ProblemFile::problem},
    Field{"form", &ProblemFile::form},
    Field{"notes", &ProblemFile::notes}};

// Plans.

template <> inline constexpr auto recordOf<PlannedTask> = Record{"PlannedTask",
    Field{"job", &PlannedTask::job},
    Field{"step", &PlannedTask::step},
    Field{"machine", &PlannedTask::machine},
    Field{"start", &PlannedTask::start},
    Field{"end", &PlannedTask::end},
    Field{"setup", &PlannedTask::setup},
    Field{"mode", &PlannedTask::mode},
    Field{"skipped", &PlannedTask::skipped}};
template <> inline constexpr auto recordOf<PlannedJob> = Record{"PlannedJob",
    Field{"name", &PlannedJob::name},
    Field{"end", &PlannedJob::end},
    Field{"due", &PlannedJob::due}};
template <> inline constexpr auto recordOf<PlannedMachine> = Record{"PlannedMachine",
    Field{"name", &PlannedMachine::name},
    Field{"down", &PlannedMachine::down}};
template <> inline constexpr auto recordOf<Plan> = Record{"Plan",
    Field{"aim", &Plan::aim},
    Field{"objective", &Plan::objective},
    Field{"makespan", &Plan::makespan},
    Field{"now", &Plan::now},
    Field{"jobs", &Plan::jobs},
    Field{"machines", &Plan::machines},
    Field{"resources", &Plan::resources},
    Field{"tasks", &Plan::tasks}};
template <> inline constexpr auto recordOf<PlanOptions> = Record{nullptr,
    Field{"time_limit", &PlanOptions::timeLimit},
    Field{"seed", &PlanOptions::seed},
    Field{"stop_token", &PlanOptions::stopToken},
    Field{"threads", &PlanOptions::threads},
    Field{"on_plan", &PlanOptions::onPlan}};
template <> inline constexpr auto recordOf<Replanning> = Record{nullptr,
    Field{"now", &Replanning::now},
    Field{"max_loss", &Replanning::maxLoss},
    Field{"max_loss_percent", &Replanning::maxLossPercent}};
template <> inline constexpr auto recordOf<Diagnosis> = Record{"Diagnosis",
    Field{"summary", &Diagnosis::summary},
    Field{"causes", &Diagnosis::causes},
    Field{"is_minimal", &Diagnosis::isMinimal},
    Field{"remedies", &Diagnosis::remedies},
    Field{"waits", &Diagnosis::waits}};
template <> inline constexpr auto recordOf<PlanChange> = Record{"PlanChange",
    Field{"kind", &PlanChange::kind},
    Field{"before", &PlanChange::before},
    Field{"after", &PlanChange::after},
    Field{"reason", &PlanChange::reason}};
template <> inline constexpr auto recordOf<PlanResult> = Record{"PlanResult",
    Field{"status", &PlanResult::status},
    Field{"plan", &PlanResult::plan},
    Field{"bound", &PlanResult::bound},
    Field{"conflict", &PlanResult::conflict},
    Field{"changes", &PlanResult::changes},
    Field{"stats", &PlanResult::stats}};
template <> inline constexpr auto recordOf<PlanRule> = Record{"PlanRule",
    Field{"kind", &PlanRule::kind},
    Field{"index", &PlanRule::index},
    Field{"period", &PlanRule::period},
    Field{"id", &PlanRule::id}};
template <> inline constexpr auto recordOf<PlanModel> = Record{nullptr,
    Field{"rules", &PlanModel::rules},
    Field{"makespan", &PlanModel::makespan}};

// Open shops.

template <> inline constexpr auto recordOf<OpenShop> = Record{"OpenShop",
    Field{"times", &OpenShop::times},
    Field{"job_names", &OpenShop::jobNames},
    Field{"machine_names", &OpenShop::machineNames}};
template <> inline constexpr auto recordOf<ShopTask> = Record{"ShopTask",
    Field{"job", &ShopTask::job},
    Field{"machine", &ShopTask::machine}};
template <> inline constexpr auto recordOf<ShopSchedule> = Record{nullptr,
    Field{"start", &ShopSchedule::start},
    Field{"makespan", &ShopSchedule::makespan}};
template <> inline constexpr auto recordOf<ShopOptions> = Record{nullptr,
    Field{"strategy", &ShopOptions::strategy},
    Field{"time_limit", &ShopOptions::timeLimit},
    Field{"seed", &ShopOptions::seed},
    Field{"stop_token", &ShopOptions::stopToken},
    Field{"threads", &ShopOptions::threads},
    Field{"deadline", &ShopOptions::deadline},
    Field{"on_schedule", &ShopOptions::onSchedule},
    Field{"explains", &ShopOptions::explains}};
template <> inline constexpr auto recordOf<ShopExplanation> = Record{nullptr,
    Field{"deadline", &ShopExplanation::deadline},
    Field{"explanation", &ShopExplanation::explanation},
    Field{"tasks", &ShopExplanation::tasks},
    Field{"schedule", &ShopExplanation::schedule}};
template <> inline constexpr auto recordOf<ShopResult> = Record{nullptr,
    Field{"status", &ShopResult::status},
    Field{"schedule", &ShopResult::schedule},
    Field{"lower_bound", &ShopResult::lowerBound},
    Field{"blamed", &ShopResult::blamed},
    Field{"why", &ShopResult::why},
    Field{"greedy_makespan", &ShopResult::greedyMakespan},
    Field{"stats", &ShopResult::stats}};
template <> inline constexpr auto recordOf<OpenShopModel> = Record{nullptr,
    Field{"starts", &OpenShopModel::starts},
    Field{"makespan", &OpenShopModel::makespan}};
// clang-format on

} // namespace frond::python
