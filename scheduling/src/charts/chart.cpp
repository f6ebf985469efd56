#include "charts/chart.hpp"

#include "problem/checks.hpp"
#include "quote.hpp"

#include <algorithm>

namespace frond::scheduling::detail {
namespace {

/// What a terminal gives the character that starts the text: nothing for an accent that follows
/// its letter, and two columns for East Asian scripts and emoji. UTF-8 sorts as its characters do.
std::size_t columnsOfFirst(std::string_view text) {
    const auto isIn = [&](std::string_view from, std::string_view before) {
        return from <= text && text < before;
    };
    if (!startsCharacter(text.front()) || isIn("\u0300", "\u0370") || isIn("\u3099", "\u309B"))
        return 0;
    const bool isWide = isIn("\u2E80", "\uA4D0") || isIn("\uAC00", "\uD7A4") ||
                        isIn("\uFF01", "\uFF61") || isIn("\U0001F300", "\U00040000");
    return isWide ? 2 : 1;
}

} // namespace

Chart::Chart(const Plan& drawn) : plan(drawn), machineRows(plan.machines.size()) {
    requireDrawable(plan);
    std::map<std::string_view, std::size_t> jobs;
    for (const PlannedJob& job : plan.jobs)
        jobs.emplace(job.name, jobs.size());
    std::map<std::string_view, std::size_t> machines;
    for (const PlannedMachine& machine : plan.machines) {
        machines.emplace(machine.name, rows.size());
        Row& row = rows.emplace_back(Row{machine.name});
        for (const Period& period : merged(machine.down))
            if (period.from < plan.makespan)
                row.down.push_back({period.from, std::min(period.to, plan.makespan)});
        hasDowntime = hasDowntime || !row.down.empty();
    }

    std::multimap<Value, std::size_t> byStart;
    for (std::size_t task = 0; task < plan.tasks.size(); ++task)
        if (plan.tasks[task].start < plan.tasks[task].end)
            byStart.emplace(plan.tasks[task].start, task);
    // A job whose tasks overlap gets more rows. They are kept by when they are free.
    std::vector<std::multimap<Value, std::size_t>> rowsOfJob(jobs.size());
    for (const auto& [start, index] : byStart) {
        const PlannedTask& task = plan.tasks[index];
        const std::size_t job = jobs.at(task.job);
        std::size_t row = rows.size();
        if (!task.machine.empty()) {
            row = machines.at(task.machine);
        } else {
            auto& own = rowsOfJob[job];
            if (!own.empty() && own.begin()->first <= start)
                row = own.extract(own.begin()).mapped();
            else
                rows.push_back({task.job});
            own.emplace(task.end, row);
        }
        rows[row].bars.push_back(
            {index, job, {start, task.end}, {std::max<Value>(0, start - task.setup), start}});
        hasSetups = hasSetups || task.setup > 0;
    }
}

double Chart::along(double length, Value time) const {
    return length * static_cast<double>(time) /
           static_cast<double>(std::max<Value>(plan.makespan, 1));
}

Value Chart::tickStep(double length, double gap) const {
    for (Value power = 1;; power *= 10)
        for (const Value step : {power, 2 * power, 5 * power})
            if (step >= plan.makespan || along(length, step) >= gap)
                return step;
}

std::size_t Chart::nameWidth() const {
    std::size_t width = 0;
    for (const Row& row : rows)
        width = std::max(width, columns(row.name));
    return std::min(width, longestName);
}

std::size_t columns(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
        count += columnsOfFirst(text.substr(at));
    return count;
}

std::string padded(const std::string& text, std::size_t width) {
    return text + std::string(width - std::min(width, columns(text)), ' ');
}

std::string clipped(const std::string& text, std::size_t most) {
    if (columns(text) <= most)
        return printable(text);
    std::size_t end = 0;
    for (std::size_t seen = 0; (seen += columnsOfFirst(std::string_view(text).substr(end))) < most;)
        ++end;
    return printable(text.substr(0, end)) + "\u2026";
}

} // namespace frond::scheduling::detail
