#include "schedule_answer.hpp"

#include "common/console.hpp"
#include "common/json.hpp"
#include "common/progress.hpp"

#include <frond/gantt.hpp>
#include <frond/scheduling_files.hpp>

#include <algorithm>
#include <iostream>
#include <map>

namespace frond::cli {
namespace {

using scheduling::Diagnosis;
using scheduling::Plan;
using scheduling::PlanChange;
using scheduling::PlannedJob;
using scheduling::PlannedTask;

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

/// A stored plan may hold any name, and none may steer the terminal.
std::string harmless(std::string text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        if (byte < 0x20 || byte == 0x7F)
            text[at] = ' ';
        else if (at > 0 && text[at - 1] == '\xC2' && byte < 0xA0)
            text[at] = '\xA0';
    }
    return text;
}

/// Breaks a line between words, to fit 80 columns.
void printWrapped(std::size_t indent, const std::string& text) {
    constexpr std::size_t pageWidth = 80;
    std::string rest = harmless(text);
    for (std::size_t margin = indent;; margin = indent == 0 ? 0 : indent + 4) {
        const std::size_t gap = rest.size() + margin <= pageWidth
                                    ? std::string::npos
                                    : rest.rfind(' ', pageWidth - margin);
        std::cout << std::string(margin, ' ') << rest.substr(0, gap) << '\n';
        if (gap == std::string::npos)
            return;
        rest.erase(0, gap + 1);
    }
}

void printSection(const std::string& heading, const std::vector<std::string>& lines) {
    if (!lines.empty())
        std::cout << heading << '\n';
    for (const std::string& line : lines)
        printWrapped(2, line);
}

/// The first few of the lines, and how many more there are.
std::vector<std::string> atMost(std::size_t most, std::vector<std::string> lines) {
    if (lines.size() > most + 1) {
        lines[most] = "and " + std::to_string(lines.size() - most) + " more, which --json lists";
        lines.resize(most + 1);
    }
    return lines;
}

std::string placeOf(const PlannedTask& task) {
    if (task.skipped)
        return "left out";
    return (task.machine.empty() ? "" : task.machine + ' ') + std::to_string(task.start) + '-' +
           std::to_string(task.end);
}

std::string ending(const PlannedJob& job) {
    const std::string late = job.lateBy() > 0 ? ", " + std::to_string(job.lateBy()) + " LATE" : "";
    return "ends " + std::to_string(job.end) +
           (job.due ? ", due " + std::to_string(*job.due) + late : "");
}

void printJobs(const Plan& plan) {
    constexpr std::size_t room = 76;
    std::map<std::string_view, std::vector<std::string>> lines;
    for (const PlannedTask& task : plan.tasks) {
        const bool needsName = (task.skipped || task.machine.empty()) && !task.step.empty();
        const std::string place = (needsName ? "step " + task.step + ' ' : "") + placeOf(task);
        std::vector<std::string>& own = lines[task.job];
        if (own.empty() || own.back().size() + 2 + place.size() > room)
            own.push_back(place);
        else
            own.back() += ", " + place;
    }
    for (const PlannedJob& job : plan.jobs) {
        const std::vector<std::string>& own = lines[job.name];
        if (!job.due && own.size() == 1 && job.name.size() + own[0].size() <= room)
            printWrapped(0, job.name + ": " + own[0]);
        else
            printSection(harmless(job.name) + ": " + ending(job), own);
    }
}

void printDiagnosis(const Diagnosis& diagnosis) {
    std::cout << '\n';
    printWrapped(0, diagnosis.summary);
    printSection("In this plan:", diagnosis.waits);
    printSection(diagnosis.isMinimal ? "The causes, each of which is needed:"
                                     : "The causes, of which some may be needless:",
                 atMost(40, diagnosis.causes));
    printSection("Any one of these would help:", diagnosis.remedies);
}

std::size_t countOf(const std::vector<PlanChange>& changes, PlanChange::Kind kind) {
    return static_cast<std::size_t>(
        std::count_if(changes.begin(), changes.end(),
                      [&](const PlanChange& change) { return change.kind == kind; }));
}

constexpr struct {
    PlanChange::Kind kind;
    const char* key;
    const char* heading;
} changeKinds[] = {{PlanChange::Kind::Paused, "paused", "Paused:"},
                   {PlanChange::Kind::Moved, "moved", "Moved:"},
                   {PlanChange::Kind::Added, "added", "Added:"},
                   {PlanChange::Kind::Removed, "removed", "Removed:"},
                   {PlanChange::Kind::Shifted, "shifted", "Shifted, in the same order:"}};

void printChanges(const std::vector<PlanChange>& changes) {
    std::cout << (changes.empty() ? "\nThe plan holds as it is.\n" : "\n");
    for (const auto& [kind, key, heading] : changeKinds) {
        std::vector<std::string> lines;
        for (const auto& [its, before, after, reason] : changes) {
            if (its != kind)
                continue;
            if (before && after)
                lines.push_back(nameOf(*after) + ": " + placeOf(*before) + " -> " +
                                placeOf(*after) + (reason.empty() ? "" : " (" + reason + ')'));
            else if (const std::optional<PlannedTask>& task = before ? before : after)
                lines.push_back(nameOf(*task) + ": " + placeOf(*task));
        }
        printSection(heading, kind == PlanChange::Kind::Shifted ? atMost(12, lines) : lines);
    }
}

void printHead(const scheduling::Problem& problem, const ScheduleAnswer& answer) {
    const scheduling::PlanResult& result = answer.result;
    std::cout << "Problem:     " << counted(problem.jobs.size(), "job") << ", "
              << counted(problem.operations.size(), "task");
    if (!problem.machines.empty())
        std::cout << ", " << counted(problem.machines.size(), "machine");
    if (!problem.resources.empty())
        std::cout << ", " << counted(problem.resources.size(), "resource");
    std::cout << "\nStatus:      " << highlighted(result.status) << '\n';
    if (const std::optional<Plan>& plan = result.plan) {
        const auto late = std::count_if(plan->jobs.begin(), plan->jobs.end(),
                                        [](const PlannedJob& job) { return job.lateBy() > 0; });
        const bool skips = std::any_of(plan->tasks.begin(), plan->tasks.end(),
                                       [](const PlannedTask& task) { return task.skipped; });
        if (skips)
            std::cout << "Objective:   " << plan->objective
                      << ", with the costs of what is left out\n";
        else if (plan->aim == scheduling::Aim::Lateness)
            std::cout << "Lateness:    " << plan->objective << '\n';
        if (late > 0)
            std::cout << "Late jobs:   " << late << " of " << plan->jobs.size() << '\n';
        std::cout << "Makespan:    " << plan->makespan << '\n';
        if (result.bound < plan->objective && result.bound > 0)
            std::cout << "Lower bound: " << result.bound
                      << (skips || plan->aim == scheduling::Aim::Lateness ? " for the objective\n"
                                                                          : "\n");
        if (answer.isRepair)
            std::cout << "Moved:       "
                      << counted(countOf(result.changes, PlanChange::Kind::Moved), "task")
                      << ", and " << countOf(result.changes, PlanChange::Kind::Shifted)
                      << " shifted in time\n";
    }
    std::cout << "Search:      " << summary(result.stats) << '\n';
}

Json jsonOf(const Diagnosis& diagnosis) {
    return {{"summary", diagnosis.summary},
            {"causes", diagnosis.causes},
            {"minimal", diagnosis.isMinimal},
            {"remedies", diagnosis.remedies},
            {"waits", diagnosis.waits}};
}

Json jsonOf(const PlanChange& change) {
    Json json;
    for (const auto& entry : changeKinds)
        if (entry.kind == change.kind)
            json["kind"] = entry.key;
    for (const auto& [key, task] :
         {std::pair("before", &change.before), {"after", &change.after}}) {
        if (const std::optional<PlannedTask>& known = *task) {
            json["job"] = known->job;
            json["step"] = known->step;
            json[key] = {{"machine", known->machine.empty() ? Json() : Json(known->machine)},
                         {"start", known->start},
                         {"end", known->end},
                         {"skipped", known->skipped}};
        } else {
            json[key] = nullptr;
        }
    }
    json["reason"] = change.reason;
    return json;
}

} // namespace

void printAsText(const scheduling::Problem& problem, const ScheduleAnswer& answer) {
    const scheduling::PlanResult& result = answer.result;
    printHead(problem, answer);
    if (result.plan) {
        std::cout << '\n' << scheduling::ganttText(*result.plan) << '\n';
        printJobs(*result.plan);
        if (answer.isRepair)
            printChanges(result.changes);
    } else if (!result.conflict) {
        std::cout << "\nStopped with no plan that meets the deadlines, and no proof against one.\n";
    }
    if (result.conflict)
        printDiagnosis(*result.conflict);
    if (answer.why)
        printDiagnosis(*answer.why);
}

void printAsJson(const ScheduleAnswer& answer) {
    const scheduling::PlanResult& result = answer.result;
    Json json{{"status", toJson(result.status)}, {"lower_bound", result.bound}};
    json["conflict"] = result.conflict ? jsonOf(*result.conflict) : Json();
    json["why"] = answer.why ? jsonOf(*answer.why) : Json();
    json["changes"] = answer.isRepair && result.plan ? Json::array() : Json();
    for (const PlanChange& change : result.changes)
        json["changes"].push_back(jsonOf(change));
    json["stats"] = toJson(result.stats);
    if (!result.plan) {
        for (const char* key : {"objective", "makespan", "tasks"})
            json[key] = nullptr;
        return printJson(json);
    }
    // Two objects become one. That spares a large plan being parsed again.
    std::string plan = scheduling::toJson(*result.plan);
    std::erase(plan, '\n');
    plan.back() = ',';
    std::cout << plan << json.dump(-1, ' ', false, Json::error_handler_t::replace).substr(1)
              << '\n';
}

} // namespace frond::cli
