// A planner's sheet: a row for each step of each job, and more rows for a step that has a choice.

#include "problem/checks.hpp"
#include "quote.hpp"
#include "scheduling/columns.hpp"
#include "sheet/numeral.hpp"
#include "sheet/units.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace frond::scheduling::detail {
namespace {

/// Something that may stand in any of several rows, which must then agree.
template <class Content>
struct Stated {
    std::optional<Content> value{};
    const SheetRow* row = nullptr;
};

struct StepRows {
    std::string name;
    std::optional<Value> number;
    const SheetRow* first;
    std::vector<Mode> modes{};
    std::vector<Stated<Value>> setups{};
    std::set<std::pair<std::string, std::string>> choices{};
    Stated<Value> delay{};
    Stated<Value> skipCost{};
    Stated<std::string> family{};
    Stated<std::string> after{};
};

struct JobRows {
    std::string name;
    std::vector<StepRows> steps{};
    std::map<std::string, std::size_t> stepsByName{};
    Stated<Value> release{};
    Stated<Value> due{};
    Stated<Value> deadline{};
    Stated<Value> weight{};
};

/// What is left of a name without capitals, spaces, points and accented Latin letters, however
/// those are composed. Names that agree in that may be one, typed in two ways.
std::string folded(const std::string& name) {
    std::string rest;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const auto byte = static_cast<unsigned char>(name[at]);
        const bool isAccent = byte == 0xCC;
        if (isAccent && !rest.empty())
            rest.pop_back();
        if (isAccent || (byte >= 0xC3 && byte <= 0xC5))
            ++at;
        else if (byte != ' ' && byte != '.')
            rest += name[at];
    }
    return lowerCase(rest);
}

/// Numbers names in the order in which they first appear.
class Names {
public:
    Names(const char* kind, std::vector<std::string>& notes) : kind_(kind), notes_(notes) {}

    std::size_t indexOf(const std::string& name) {
        const auto [entry, isNew] = indices_.emplace(name, indices_.size());
        if (isNew)
            if (const auto [twin, isUnique] = folded_.emplace(folded(name), name);
                !isUnique && notes_.size() < 20)
                notes_.push_back(quote(twin->second) + " and " + quote(name) +
                                 " are taken for two " + kind_);
        return entry->second;
    }
    [[nodiscard]] const std::map<std::string, std::size_t>& all() const { return indices_; }

private:
    const char* kind_;
    std::vector<std::string>& notes_;
    std::map<std::string, std::size_t> indices_;
    std::map<std::string, std::string> folded_;
};

class OrdersReader {
public:
    OrdersReader(const Sheet& sheet, const SheetRow& headings, std::vector<std::string>& notes)
        : sheet_(sheet), headings_(headings), notes_(notes), columns_(sheet, headings, notes) {}

    Problem read() {
        for (const SheetRow& row : sheet_.comments())
            if (row.line > headings_.line && looksLikeNumber(columns_.cell(row, Column::Time)))
                sheet_.fail(row, "this may be a comment or a row that begins with '#'; delete it, "
                                 "or put its first cell in double quotes");
        const std::span<const SheetRow> rows = belowUnits();
        for (const SheetRow& row : rows)
            if (row.cells != headings_.cells && !isFooter(row, &row == &rows.back()))
                readRow(row);
        if (jobs_.empty())
            sheet_.fail(headings_, "found no rows below the headings");
        for (JobRows& job : jobs_)
            addJob(job);
        addWaitsForOtherJobs();
        refuseCycle(sheet_, problem_, precedenceRows_);
        return std::move(problem_);
    }

private:
    std::span<const SheetRow> belowUnits() {
        std::span<const SheetRow> rows(&headings_ + 1, &sheet_.rows().back() + 1);
        const std::vector<std::size_t> times = columns_.ofTimes();
        const bool hasUnits = !rows.empty() && isRowOfUnits(rows[0], times);
        std::vector<std::string> units;
        for (const std::size_t column : times) {
            units.push_back(unitIn(headings_.cells[column]));
            units.push_back(hasUnits ? rows[0].at(column) : "");
        }
        requireOneUnit(sheet_, hasUnits ? rows[0] : headings_, units);
        return rows.subspan(hasUnits ? 1 : 0);
    }

    /// A total, or a last line of text.
    bool isFooter(const SheetRow& row, bool isLast) {
        const bool isSum = isOneOf(row.cells[0], {"total", "totals", "sum", "summe", "gesamt"}) &&
                           (columns_.cell(row, Column::Machine).empty() ||
                            &columns_.cell(row, Column::Machine) == row.cells.data());
        const bool isText = isLast && row.cells.size() == 1 && !jobs_.empty() &&
                            row.cells[0].find(' ') != std::string::npos &&
                            !jobNames_.all().contains(row.cells[0]);
        if ((isSum || isText) && notes_.size() < 20)
            notes_.push_back("ignored line " + std::to_string(row.line) + ", " +
                             quote(row.cells[0]));
        return isSum || isText;
    }

    template <class Content>
    void state(Stated<Content>& stated, const SheetRow& row, Content value,
               const std::string& what) {
        if (stated.value && stated.value != value)
            sheet_.fail(row, "line " + std::to_string(stated.row->line) +
                                 " has another value for " + what +
                                 "; give it once, or the same each time");
        if (!stated.value)
            stated = {std::move(value), &row};
    }

    void readNumber(Stated<Value>& stated, const SheetRow& row, Column column,
                    const std::string& what, const std::string& owner) {
        const std::string& cell = columns_.cell(row, column);
        if (cell.empty() || cell == "-")
            return;
        if (const bool isDate =
                isDigit(cell[0]) && (cell.find_first_of("-/:") != std::string::npos ||
                                     std::count(cell.begin(), cell.end(), '.') == 2);
            isDate && (!looksLikeNumber(cell) || cell.find_first_of("eE") == std::string::npos))
            sheet_.fail(row, "expected a number for the " + what + ", found " + quote(cell) +
                                 "; count from the start of the plan, in the unit of the times");
        state(stated, row, sheet_.number(row, cell, "a " + what),
              "the " + what + " of " + quote(owner));
    }

    void readText(Stated<std::string>& stated, const SheetRow& row, Column column,
                  const std::string& what) {
        if (const std::string& cell = columns_.cell(row, column); !cell.empty())
            state(stated, row, printable(cell), what);
    }

    /// Merged cells are saved as one name and blanks below it.
    JobRows& jobOf(const SheetRow& row) {
        const std::string name = printable(columns_.cell(row, Column::Job));
        if (name.empty() && jobs_.empty())
            sheet_.fail(row, "the row has no job");
        if (name.empty() && !std::exchange(hasFilledDown_, true))
            notes_.push_back("rows without a job, such as line " + std::to_string(row.line) +
                             ", belong to the job above them");
        if (!name.empty() && (lastJob_ = jobNames_.indexOf(name)) == jobs_.size())
            jobs_.push_back({name});
        return jobs_[lastJob_];
    }

    StepRows& stepOf(JobRows& job, const SheetRow& row) {
        std::string name = columns_.has(Column::Step) ? printable(columns_.cell(row, Column::Step))
                                                      : std::to_string(job.steps.size() + 1);
        if (name.empty())
            sheet_.fail(row, "the row has no step; for another choice, repeat the step above");
        std::optional<Value> number;
        if (looksLikeNumber(name)) {
            number = sheet_.number(row, name, "a step");
            name = std::to_string(*number);
        }
        if (!job.steps.empty() && job.steps[0].number.has_value() != number.has_value())
            sheet_.fail(row, "the steps of " + quote(job.name) + " mix numbers and names, as " +
                                 quote(job.steps[0].name) + " and " + quote(name) + " do");
        const auto [entry, isNew] = job.stepsByName.emplace(name, job.steps.size());
        if (isNew && ++steps_ > maxOperations)
            sheet_.fail(row, "more than " + std::to_string(maxOperations) + " steps");
        if (isNew)
            job.steps.push_back({name, number, &row});
        return job.steps[entry->second];
    }

    void readRow(const SheetRow& row) {
        if (row.cells.size() > headings_.cells.size() && !columns_.endInNotes())
            sheet_.fail(row, "the row has more cells than there are headings; put a name that "
                             "holds the separator in double quotes");
        JobRows& job = jobOf(row);
        StepRows& step = stepOf(job, row);
        const std::string task = nameOf({job.name, step.name});
        const std::string machine = printable(columns_.cell(row, Column::Machine));
        Stated<Value> time;
        readNumber(time, row, Column::Time, "time", task);
        if (!time.value)
            sheet_.fail(row, "the row has no time");
        if (machine.empty() && !columns_.has(Column::Needs))
            sheet_.fail(row, "the row has no machine");
        if (!step.choices.emplace(machine, columns_.cell(row, Column::Needs)).second)
            sheet_.fail(row, quote(task) + " is on " + quote(machine) +
                                 " a second time; rows with the same job and step are choices, so "
                                 "give this one another step or machine");
        Mode& mode = step.modes.emplace_back(Mode{{}, *time.value, demandsIn(row)});
        if (!machine.empty())
            mode.machine = machineNames_.indexOf(machine);
        if (mode.machine == problem_.machines.size())
            problem_.machines.push_back({machine});

        readNumber(step.setups.emplace_back(), row, Column::Setup, "setup time", task);
        readNumber(step.delay, row, Column::Delay, "delay", task);
        readNumber(step.skipCost, row, Column::SkipCost, "cost of skipping", task);
        readText(step.family, row, Column::Family, "the family of " + quote(task));
        readText(step.after, row, Column::After, "what " + quote(task) + " comes after");
        readNumber(job.release, row, Column::Release, "release date", job.name);
        readNumber(job.due, row, Column::Due, "due date", job.name);
        readNumber(job.deadline, row, Column::Deadline, "deadline", job.name);
        readNumber(job.weight, row, Column::Weight, "weight", job.name);
    }

    /// The parts of `A + B`.
    static std::vector<std::string> partsOf(const std::string& cell) {
        std::vector<std::string> parts;
        for (std::size_t from = 0, to = 0; from < cell.size(); from = to + 1) {
            to = std::min(cell.find('+', from), cell.size());
            parts.push_back(trimmed(std::string_view(cell).substr(from, to - from)));
        }
        return parts;
    }

    /// Such as `2 Fitters + Crane`. Until told otherwise, a resource has room for its largest
    /// demand.
    std::vector<Demand> demandsIn(const SheetRow& row) {
        std::map<std::size_t, Value> amounts;
        for (std::string name : partsOf(printable(columns_.cell(row, Column::Needs)))) {
            Value amount = 1;
            if (const std::string first = name.substr(0, name.find(' ')); looksLikeNumber(first)) {
                amount = sheet_.number(row, first, "an amount");
                name = trimmed(name.substr(first.size()));
            }
            const std::size_t resource = resourceNames_.indexOf(name);
            if (name.empty() || !amounts.emplace(resource, amount).second)
                sheet_.fail(row, "expected needs such as '2 Fitters + Crane', each once, found " +
                                     quote(columns_.cell(row, Column::Needs)));
            if (resource == problem_.resources.size())
                problem_.resources.push_back({name});
            Value& capacity = problem_.resources[resource].capacity;
            capacity = std::max(capacity, amount);
        }
        std::vector<Demand> demands;
        demands.reserve(amounts.size());
        for (const auto& [resource, amount] : amounts)
            demands.push_back({resource, amount});
        return demands;
    }

    void addJob(JobRows& job) {
        std::stable_sort(job.steps.begin(), job.steps.end(),
                         [](const StepRows& a, const StepRows& b) { return a.number < b.number; });
        for (std::size_t i = 0; i < job.steps.size(); ++i) {
            const StepRows& step = job.steps[i];
            const std::size_t task = problem_.operations.size();
            if (i > 0)
                addPrecedence({task - 1, task, job.steps[i - 1].delay.value.value_or(0)},
                              step.first);
            const std::string own =
                columns_.has(Column::Setup) ? nameOf({job.name, step.name}) : "";
            problem_.operations.push_back({problem_.jobs.size(), step.name, step.modes,
                                           step.family.value.value_or(own), step.skipCost.value});
            addSetups(step, problem_.operations.back().family);
        }
        lastTasks_.push_back(problem_.operations.size() - 1);
        problem_.jobs.push_back({job.name, job.release.value.value_or(0), job.due.value,
                                 job.weight.value.value_or(1), job.deadline.value});
        if (job.due.value)
            problem_.aim = Aim::Lateness;
    }

    void addSetups(const StepRows& step, const std::string& family) {
        for (std::size_t mode = 0; mode < step.modes.size(); ++mode) {
            const auto [time, row] = step.setups[mode];
            const std::optional<std::size_t> index = step.modes[mode].machine;
            if (!time || !index)
                continue;
            Machine& machine = problem_.machines[*index];
            Stated<Value>& stated = setups_[{*index, family}];
            if (!stated.value)
                machine.setups.push_back({"", family, *time});
            state(stated, *row, *time,
                  "the setup time of " + quote(machine.name) + " for " + quote(family));
        }
    }

    void addWaitsForOtherJobs() {
        std::size_t task = 0;
        for (const JobRows& job : jobs_) {
            for (const StepRows& step : job.steps) {
                const std::string after = step.after.value.value_or("");
                for (const std::string& name :
                     jobNames_.all().contains(after) ? std::vector{after} : partsOf(after)) {
                    const auto other = jobNames_.all().find(name);
                    if (other == jobNames_.all().end())
                        sheet_.fail(*step.after.row,
                                    "there is no job " + quote(name) + " to come after");
                    const Value delay = jobs_[other->second].steps.back().delay.value.value_or(0);
                    addPrecedence({lastTasks_[other->second], task, delay}, step.after.row);
                }
                ++task;
            }
        }
    }

    void addPrecedence(Precedence precedence, const SheetRow* row) {
        problem_.precedences.push_back(precedence);
        precedenceRows_.push_back(row);
    }

    const Sheet& sheet_;
    const SheetRow& headings_;
    std::vector<std::string>& notes_;
    Columns columns_;
    Names jobNames_{"jobs", notes_};
    Names machineNames_{"machines", notes_};
    Names resourceNames_{"resources", notes_};
    std::vector<JobRows> jobs_;
    std::size_t lastJob_ = 0;
    std::size_t steps_ = 0;
    bool hasFilledDown_ = false;
    std::map<std::pair<std::size_t, std::string>, Stated<Value>> setups_;
    /// For each job.
    std::vector<std::size_t> lastTasks_;
    Problem problem_;
    std::vector<const SheetRow*> precedenceRows_;
};

} // namespace

Problem readOrders(const Sheet& sheet, std::vector<std::string>& notes) {
    const SheetRow* headings = findHeadings(sheet);
    if (headings == nullptr)
        sheet.fail(sheet.rows().front(), "found no headings such as 'Job,Step,Machine,Time'");
    return OrdersReader(sheet, *headings, notes).read();
}

} // namespace frond::scheduling::detail
