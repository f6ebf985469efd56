// The published forms of projects. Each activity becomes a job with one operation.

#include "problem/checks.hpp"
#include "quote.hpp"
#include "scheduling/forms.hpp"

#include <algorithm>

namespace frond::scheduling::detail {
namespace {

constexpr std::size_t maxResources = 10'000;

class ProjectBuilder {
public:
    ProjectBuilder(const Sheet& sheet, std::size_t activities)
        : sheet_(sheet), activities_(activities) {}

    void takeCapacities(Numbers& numbers, std::size_t count) {
        for (std::size_t resource = 1; resource <= count; ++resource)
            problem_.resources.push_back(
                {'R' + std::to_string(resource), numbers.take("a capacity")});
    }

    void addActivity() {
        problem_.operations.push_back({problem_.jobs.size()});
        problem_.jobs.push_back({'J' + std::to_string(problem_.jobs.size() + 1)});
    }

    void takeMode(Numbers& numbers, std::size_t activity) {
        Mode mode{.duration = numbers.take("a duration")};
        for (std::size_t resource = 0; resource < problem_.resources.size(); ++resource)
            if (const Value amount = numbers.take("a demand"); amount > 0)
                mode.demands.push_back({resource, amount});
        problem_.operations[activity].modes.push_back(std::move(mode));
    }

    void takeSuccessors(Numbers& numbers, std::size_t activity) {
        for (auto left = numbers.takeWithin("a number of successors", 0, activities_); left > 0;
             --left) {
            problem_.precedences.push_back(
                {activity, numbers.takeWithin("a successor", 1, activities_) - 1});
            rows_.push_back(&numbers.lastRow());
        }
    }

    Problem finish() {
        refuseCycle(sheet_, problem_, rows_);
        return std::move(problem_);
    }

private:
    const Sheet& sheet_;
    std::size_t activities_;
    Problem problem_;
    std::vector<const SheetRow*> rows_;
};

/// The rows of numbers between the caption that has `word` and the next rule of stars.
std::span<const SheetRow> sectionOf(const Sheet& sheet, std::string_view word,
                                    const std::string& caption) {
    const std::span<const SheetRow> rows = sheet.rows();
    const auto top =
        std::find_if(rows.begin(), rows.end(), [&](const auto& row) { return row.mentions(word); });
    if (top == rows.end())
        sheet.fail(rows.back(), "the file ends before '" + caption + "'");
    const auto end = std::find_if(top, rows.end(),
                                  [](const auto& row) { return row.cells[0].starts_with('*'); });
    const auto first =
        std::find_if(top, end, [](const auto& row) { return row.numbers() > row.numbers(1); });
    if (first == end)
        sheet.fail(*top, "found no rows of numbers below '" + caption + "'");
    return {first, end};
}

/// The count in a line such as `- renewable : 4 R`.
std::optional<std::pair<std::size_t, const SheetRow*>> statedCount(const Sheet& sheet,
                                                                   std::string_view word) {
    for (const SheetRow& row : sheet.rows())
        if (row.mentions(word))
            for (const std::string& cell : row.cells)
                if (isDigit(cell.empty() ? ' ' : cell[0]))
                    return std::pair(static_cast<std::size_t>(sheet.number(row, cell, "a count")),
                                     &row);
    return {};
}

void requireLineEnd(const Sheet& sheet, Numbers& numbers, const std::string& what) {
    if (!numbers.atStartOfRow())
        sheet.fail(numbers.lastRow(), "the line goes on after " + what);
    numbers.skipRestOfRow();
}

} // namespace

Problem readPatterson(const Sheet& sheet) {
    Numbers numbers(sheet, belowTitles(sheet));
    const std::size_t activities = numbers.takeWithin("a number of activities", 1, maxOperations);
    const std::size_t resources = numbers.takeWithin("a number of resources", 0, maxResources);
    const std::string declared = "the " + std::to_string(activities) + " activities that line " +
                                 std::to_string(numbers.lastRow().line) + " declares";
    requireLineEnd(sheet, numbers, "the numbers of activities and of resources");
    ProjectBuilder project(sheet, activities);
    project.takeCapacities(numbers, resources);
    requireLineEnd(sheet, numbers, "a capacity for each resource");
    for (std::size_t activity = 0; activity < activities; ++activity) {
        project.addActivity();
        project.takeMode(numbers, activity);
        project.takeSuccessors(numbers, activity); // A long list goes on in the next line.
        requireLineEnd(sheet, numbers,
                       "the successors of activity " + std::to_string(activity + 1));
    }
    numbers.requireEnd(declared);
    return project.finish();
}

Problem readPsplib(const Sheet& sheet) {
    for (const std::string_view kind : {"nonrenewable", "doubly"})
        if (const auto stated = statedCount(sheet, kind); stated && stated->first > 0)
            sheet.fail(*stated->second, "only renewable resources can be scheduled");
    const auto links = sectionOf(sheet, "precedence", "PRECEDENCE RELATIONS:");
    const auto requests = sectionOf(sheet, "requests", "REQUESTS/DURATIONS:");
    const auto capacities = sectionOf(sheet, "availabilities", "RESOURCEAVAILABILITIES:");
    if (const auto stated = statedCount(sheet, "supersource");
        stated && stated->first != links.size())
        sheet.fail(links.back(), "expected the " + std::to_string(stated->first) +
                                     " jobs that line " + std::to_string(stated->second->line) +
                                     " declares, found " + std::to_string(links.size()));

    ProjectBuilder project(sheet, links.size());
    Numbers limits(sheet, capacities);
    project.takeCapacities(limits, std::min(capacities[0].numbers(), maxResources));
    limits.requireEnd("the capacities");
    Numbers successors(sheet, links);
    Numbers modes(sheet, requests);
    for (std::size_t job = 1; job <= links.size(); ++job) {
        project.addActivity();
        successors.stayInRow();
        successors.takeWithin("a job's number", job, job);
        const std::size_t count = successors.takeWithin("a number of modes", 1, maxModes);
        project.takeSuccessors(successors, job - 1);
        requireLineEnd(sheet, successors, "the successors that it counts");
        for (std::size_t mode = 1; mode <= count; ++mode) {
            modes.stayInRow();
            if (mode == 1)
                modes.takeWithin("a job's number", job, job);
            modes.takeWithin("a mode's number", mode, mode);
            project.takeMode(modes, job - 1);
            requireLineEnd(sheet, modes, "a demand for each resource");
        }
    }
    modes.requireEnd("the last job");
    return project.finish();
}

} // namespace frond::scheduling::detail
