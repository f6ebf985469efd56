#include "schedule_command.hpp"

#include "../model_files.hpp"
#include "common/console.hpp"
#include "common/interrupts.hpp"
#include "common/output_file.hpp"
#include "common/progress.hpp"
#include "schedule_answer.hpp"

#include <frond/gantt.hpp>

#include <algorithm>
#include <cctype>
#include <iostream>
#include <map>

namespace frond::cli {
namespace {

namespace plans = frond::scheduling;

/// The part that a flag means. A number alone will do for `J3`, `M3` or `R3`, and so will other
/// capitals.
template <class Part>
Part& named(std::vector<Part>& parts, const std::string& name, const std::string& kind) {
    const auto isAlike = [](unsigned char a, unsigned char b) {
        return std::tolower(a) == std::tolower(b);
    };
    for (Part& part : parts)
        if (part.name == name)
            return part;
    for (const std::string& wanted : {name, kind[0] + name})
        for (Part& part : parts)
            if (std::equal(wanted.begin(), wanted.end(), part.name.begin(), part.name.end(),
                           isAlike))
                return part;
    constexpr std::size_t mostListed = 12;
    std::string known;
    for (std::size_t i = 0; i < std::min(parts.size(), mostListed); ++i)
        known += (i == 0 ? "; there are '" : ", '") + parts[i].name + "'";
    throw Error("there is no " + kind + " '" + name + "'" + known +
                (parts.size() > mostListed ? " and more" : ""));
}

/// What flags said of the earlier plan holds on, since a sheet cannot say it.
void carryOver(const plans::Plan& previous, plans::Problem& problem) {
    const auto hasDue = [](const plans::Job& job) { return job.due.has_value(); };
    const auto hadDue = [](const plans::PlannedJob& job) { return job.due.has_value(); };
    if (std::any_of(problem.jobs.begin(), problem.jobs.end(), hasDue) &&
        std::any_of(previous.jobs.begin(), previous.jobs.end(), hadDue))
        problem.aim = previous.aim;
    std::map<std::string_view, const plans::PlannedMachine*> machines;
    for (const plans::PlannedMachine& machine : previous.machines)
        machines.emplace(machine.name, &machine);
    for (plans::Machine& machine : problem.machines)
        if (const auto known = machines.find(machine.name); known != machines.end())
            machine.down = known->second->down;
}

void carryCapacities(const plans::Plan& previous, plans::Problem& problem) {
    for (plans::Resource& resource : problem.resources)
        for (const plans::Resource& known : previous.resources)
            if (known.name == resource.name)
                resource.capacity = known.capacity;
}

void addDowntime(const std::vector<Downtime>& down, plans::Problem& problem) {
    // A new estimate for a breakdown takes the place of the old one.
    for (const Downtime& news : down)
        std::erase_if(named(problem.machines, news.machine, "machine").down,
                      [&](const plans::Period& old) { return old.from == news.period.from; });
    for (const Downtime& news : down)
        if (news.period.from < news.period.to)
            named(problem.machines, news.machine, "machine").down.push_back(news.period);
}

plans::Problem loadProblem(const ScheduleOptions& options,
                           const std::optional<plans::Plan>& previous) {
    const Source source = readSource(
        options.file, {.encoding = options.encoding, .maxBytes = plans::maxProblemFileBytes});
    plans::ProblemFile file = plans::readProblem(source, options.form);
    noteGuessedEncoding(source);
    for (const std::string& text : file.notes)
        printNote("frond", source.name + ": " + text);

    plans::Problem& problem = file.problem;
    const bool isSheet = file.form == plans::FileForm::Sheet;
    if (previous)
        carryOver(*previous, problem);
    if (previous && isSheet)
        carryCapacities(*previous, problem);
    addDowntime(options.down, problem);
    for (const plans::Resource& given : options.capacities)
        named(problem.resources, given.name, "resource").capacity = given.capacity;
    if (isSheet && !previous && options.capacities.size() < problem.resources.size())
        printNote("frond", "a resource without --capacity has room for its largest need alone");
    problem.aim = options.aim.value_or(options.meetsDueDates ? plans::Aim::Makespan : problem.aim);
    problem.deadline = options.deadline;
    for (plans::Job& job : problem.jobs)
        if (job.due && options.meetsDueDates)
            job.deadline = std::min(*job.due, job.deadline.value_or(*job.due));
    return std::move(problem);
}

ScheduleAnswer answerFor(const plans::Problem& problem, const std::optional<plans::Plan>& previous,
                         const std::optional<std::string>& job, const ScheduleOptions& options) {
    using Seconds = std::chrono::duration<double>;
    const auto began = std::chrono::steady_clock::now();
    const Seconds limit = options.search.timeLimit.value_or(Seconds(previous ? 5 : 30));
    const bool mayBeLate = problem.aim == plans::Aim::Lateness && !previous;
    Progress progress;
    progress.report("looking for a plan");
    plans::PlanOptions search{limit * (job         ? 0.6
                                       : mayBeLate ? 0.85
                                                   : 1),
                              options.search.seed, stopOnInterrupt(), options.search.threads};
    search.onPlan = [&](const plans::Plan& plan) {
        progress.report("objective " + std::to_string(plan.objective) + " (Ctrl-C stops here)");
    };

    ScheduleAnswer answer{.isRepair = previous.has_value()};
    if (previous) {
        plans::Replanning terms = options.loss.value_or(plans::Replanning{});
        terms.now = options.now.value_or(previous->now);
        answer.result = repairPlan(problem, *previous, terms, search);
    } else {
        answer.result = makePlan(problem, search);
    }
    const std::optional<plans::Plan>& plan = answer.result.plan;
    if (!plan)
        return answer;
    progress.report("looking for causes");
    const auto timeLeft = [&] {
        return std::max(Seconds(0), limit - Seconds(std::chrono::steady_clock::now() - began));
    };
    search.timeLimit = timeLeft();
    if (job)
        answer.why = whyNotEarlier(problem, *plan, *job, search);
    search.timeLimit = std::min(timeLeft(), Seconds(5));
    if (problem.aim == plans::Aim::Lateness && (!job || options.json))
        answer.result.conflict = whyNotOnTime(problem, *plan, search);
    return answer;
}

} // namespace

Value parseTime(std::string_view text) {
    return static_cast<Value>(parseWhole(text, 0, 1'000'000'000'000'000'000));
}

plans::FileForm parseForm(std::string_view text) {
    using plans::FileForm;
    constexpr std::pair<std::string_view, FileForm> forms[] = {
        {"sheet", FileForm::Sheet},
        {"csv", FileForm::Sheet},
        {"jobshop", FileForm::JobShop},
        {"jsp", FileForm::JobShop},
        {"flexible", FileForm::FlexibleJobShop},
        {"fjsp", FileForm::FlexibleJobShop},
        {"psplib", FileForm::Psplib},
        {"sm", FileForm::Psplib},
        {"patterson", FileForm::Patterson},
        {"rcp", FileForm::Patterson}};
    for (const auto& [name, form] : forms)
        if (name == text)
            return form;
    throw Error("expected sheet|jobshop|flexible|psplib|patterson, found '" + std::string(text) +
                "'");
}

plans::Aim parseAim(std::string_view text) {
    if (text != "makespan" && text != "lateness")
        throw Error("expected makespan|lateness, found '" + std::string(text) + "'");
    return text == "makespan" ? plans::Aim::Makespan : plans::Aim::Lateness;
}

Downtime parseDowntime(const std::string& text) {
    const std::size_t colon = text.rfind(':');
    const std::size_t dots = text.find("..", colon);
    if (dots == std::string::npos)
        throw Error("expected a machine and a period, such as Saw:40..90, found '" + text + "'");
    const plans::Period period{parseTime(text.substr(colon + 1, dots - colon - 1)),
                               parseTime(text.substr(dots + 2))};
    if (period.to < period.from)
        throw Error("the period of '" + text + "' ends before it starts");
    return {text.substr(0, colon), period};
}

plans::Resource parseCapacity(const std::string& text) {
    const std::size_t colon = text.rfind(':');
    if (colon == std::string::npos)
        throw Error("expected a resource and a number, such as Fitters:3, found '" + text + "'");
    return {text.substr(0, colon), parseTime(text.substr(colon + 1))};
}

plans::Replanning parseLoss(std::string_view text) {
    if (text.ends_with('%'))
        return {.maxLossPercent = parseDecimal(text.substr(0, text.size() - 1))};
    return {.maxLoss = parseTime(text)};
}

void runSchedule(const ScheduleOptions& options) {
    if (!options.from && (options.now || options.loss))
        throw Error("--now and --max-loss are for repairing a plan; name it with --from");
    std::vector<std::string> inputs{options.file};
    std::optional<plans::Plan> previous;
    if (options.from) {
        inputs.push_back(*options.from);
        previous =
            plans::readPlan(readSource(*options.from, {.maxBytes = plans::maxPlanFileBytes}));
    }
    plans::Problem problem = loadProblem(options, previous);
    std::optional<std::string> job;
    if (options.why)
        job = named(problem.jobs, *options.why, "job").name;
    const auto save = outputFile(options.save, inputs);
    const auto table = outputFile(options.csv, inputs, save);
    outputFile(options.gantt, inputs, save);
    const auto chart = outputFile(options.gantt, inputs, table);

    const ScheduleAnswer answer = answerFor(problem, previous, job, options);
    // The answer comes first, so that a file that cannot be written does not cost the search.
    if (options.json)
        printAsJson(answer);
    else
        printAsText(problem, answer);
    std::cout.flush();
    const std::optional<plans::Plan>& plan = answer.result.plan;
    if (!plan && (save || table || chart))
        printNote("frond", "there is no plan, so no file was written");
    if (plan && save)
        save->write(plans::toJson(*plan));
    if (plan && table)
        table->write("\uFEFF" + toCsv(*plan)); // The mark tells Excel that it is UTF-8.
    if (plan && chart)
        chart->write(plans::ganttSvg(*plan));
}

} // namespace frond::cli
