#include <frond/scheduling_files.hpp>

#include "quote.hpp"

#include <map>

namespace frond::scheduling {
namespace {

/// Spreadsheets evaluate a cell that begins with one of `=+-@`, even in quotes. Some of them cut
/// rows at semicolons, where our quotes mean nothing, so what follows one is guarded as well.
std::string textCell(const std::string& name) {
    std::string cell;
    bool isAtStart = true;
    for (const char c : frond::detail::printable(name)) {
        if (isAtStart && std::string_view("=+-@").find(c) != std::string::npos)
            cell += '\'';
        isAtStart = c == ';' || (isAtStart && (c == ' ' || c == '"'));
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

} // namespace

std::string toCsv(const Plan& plan) {
    std::map<std::string_view, Value> dues;
    for (const PlannedJob& job : plan.jobs)
        if (job.due)
            dues.emplace(job.name, *job.due);
    std::string text = "Job,Step,Machine,Start,End,Setup,Due\n";
    for (const PlannedTask& task : plan.tasks) {
        const auto due = dues.find(task.job);
        text += textCell(task.job) + ',' + textCell(task.step) + ',' + textCell(task.machine);
        for (const Value time : {task.start, task.end, task.setup})
            text += ',' + (task.skipped ? "" : std::to_string(time));
        text += ',' + (due == dues.end() ? "" : std::to_string(due->second)) + '\n';
    }
    return text;
}

} // namespace frond::scheduling
