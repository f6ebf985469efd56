// The published forms of job shops. Each states the numbers of jobs and of machines, and then has a
// row for each job:
//
//     job shop             machine time  machine time ...     one pair for each machine, or any
//                                                             number of pairs, perhaps with -1 -1
//     flexible job shop    steps  (choices  machine time ...) ...
//
// Taillard's has a matrix of times and then one of machines, each below a caption.

#include "problem/checks.hpp"
#include "scheduling/forms.hpp"

#include <algorithm>

namespace frond::scheduling::detail {
namespace {

/// Machines are counted from 0 or from 1, which shows only when all have been seen.
class ShopBuilder {
public:
    ShopBuilder(const Sheet& sheet, std::span<const SheetRow> rows, std::size_t firstMachine)
        : sheet_(sheet), numbers_(sheet, rows), usualFirst_(firstMachine) {
        numbers_.stayInRow();
        jobs_ = numbers_.takeWithin("a number of jobs", 1, maxOperations);
        machines_ = numbers_.takeWithin("a number of machines", 1, maxOperations);
        declared_ = "the " + std::to_string(jobs_) + " jobs that line " +
                    std::to_string(numbers_.lastRow().line) + " declares";
        numbers_.skipRestOfRow();
        isLineByLine_ = rows.size() <= jobs_ + 1;
    }

    [[nodiscard]] Numbers& numbers() { return numbers_; }
    [[nodiscard]] std::size_t jobs() const { return jobs_; }
    [[nodiscard]] std::size_t machines() const { return machines_; }

    void beginJob() {
        problem_.jobs.push_back({'J' + std::to_string(problem_.jobs.size() + 1)});
        if (numbers_.atEnd())
            sheet_.fail(numbers_.lastRow(), "the file ends before job " +
                                                std::to_string(problem_.jobs.size()) + " of " +
                                                declared_);
        if (isLineByLine_)
            numbers_.stayInRow();
        steps_ = 0;
    }

    void endJob() {
        if (!numbers_.atStartOfRow())
            sheet_.fail(numbers_.lastRow(), "the line goes on after the " + std::to_string(steps_) +
                                                " steps of its job");
        numbers_.skipRestOfRow();
    }

    void beginStep() {
        const std::size_t task = problem_.operations.size();
        if (task == maxOperations)
            sheet_.fail(numbers_.nextRow(), "more than " + std::to_string(task) + " steps");
        if (steps_ > 0)
            problem_.precedences.push_back({task - 1, task});
        problem_.operations.push_back({problem_.jobs.size() - 1, std::to_string(++steps_)});
    }

    std::size_t takeMachine(Numbers& from) {
        const std::size_t machine = from.takeWithin("a machine", 0, machines_);
        hasZero_ = hasZero_ || machine == 0;
        hasLast_ = hasLast_ || machine == machines_;
        if (hasZero_ && hasLast_)
            sheet_.fail(from.lastRow(), "the machines run from 0 to " + std::to_string(machines_) +
                                            ", which is one more than is declared");
        return machine;
    }

    void addMode(std::size_t machine, Value time) {
        problem_.operations.back().modes.push_back({machine, time});
    }

    void takeMode() {
        const std::size_t machine = takeMachine(numbers_);
        addMode(machine, numbers_.take("a time"));
    }

    Problem finish(const Numbers& rest) {
        rest.requireEnd(declared_);
        const std::size_t first = hasZero_ ? 0 : hasLast_ ? 1 : usualFirst_;
        for (std::size_t machine = 0; machine < machines_; ++machine)
            problem_.machines.push_back({'M' + std::to_string(first + machine)});
        for (Operation& operation : problem_.operations)
            for (Mode& mode : operation.modes)
                mode.machine = mode.machine.value_or(first) - first;
        return std::move(problem_);
    }

private:
    const Sheet& sheet_;
    Numbers numbers_;
    std::size_t usualFirst_;
    std::size_t jobs_ = 0;
    std::size_t machines_ = 0;
    std::string declared_;
    /// Otherwise a job may go on over several lines.
    bool isLineByLine_ = false;
    std::size_t steps_ = 0;
    bool hasZero_ = false;
    bool hasLast_ = false;
    Problem problem_;
};

bool isCaption(const SheetRow& row, std::string_view word) {
    return row.numbers() == 0 && row.mentions(word);
}

Problem readTaillard(const Sheet& sheet, std::span<const SheetRow> rows) {
    ShopBuilder shop(sheet, rows, 1);
    const std::size_t caption = shop.jobs() + 2;
    if (rows.size() <= caption + 1 || !isCaption(rows[caption], "machine"))
        sheet.fail(rows[std::min(caption, rows.size() - 1)],
                   "expected 'Machines' and their rows after a row of times for each job");
    Numbers times(sheet, rows.subspan(2, shop.jobs()));
    Numbers machines(sheet, rows.subspan(caption + 1));
    for (std::size_t job = 0; job < shop.jobs(); ++job) {
        shop.beginJob();
        for (Numbers* numbers : {&times, &machines})
            numbers->stayInRow();
        for (std::size_t step = 0; step < shop.machines(); ++step) {
            shop.beginStep();
            const Value time = times.take("a time");
            shop.addMode(shop.takeMachine(machines), time);
        }
        for (const Numbers* numbers : {&times, &machines})
            if (!numbers->atStartOfRow())
                sheet.fail(numbers->lastRow(), "the line has more than a number for each machine");
    }
    return shop.finish(machines);
}

/// Whether the jobs have any number of steps. Where most visit each machine, a short row is a
/// fault.
bool differInLength(std::span<const SheetRow> rows, const ShopBuilder& shop) {
    const auto countWith = [&](std::size_t length) {
        return std::count_if(rows.begin(), rows.end(),
                             [&](const SheetRow& row) { return row.cells.size() == length; });
    };
    return countWith(rows[0].cells.size()) < std::ssize(rows) &&
           2 * countWith(2 * shop.machines()) < std::ssize(rows);
}

void requireShortSize(const Sheet& sheet, const SheetRow& row, std::size_t most) {
    if (row.numbers() > most)
        sheet.fail(row, "expected the numbers of jobs and of machines");
}

} // namespace

Problem readJobShop(const Sheet& sheet) {
    std::span<const SheetRow> rows = belowTitles(sheet);
    if (rows.size() > 1 && isCaption(rows[1], "time"))
        return readTaillard(sheet, rows);
    // The OR-Library rules its shops off.
    if (rows.back().cells[0].starts_with("+++"))
        rows = rows.first(rows.size() - 1);
    requireShortSize(sheet, rows[0], 2);
    const bool hasEndMarks = rows.size() > 1 && rows[1].cells.back() == "-1";
    ShopBuilder shop(sheet, rows, 0);
    const bool isRagged = rows.size() == shop.jobs() + 1 && differInLength(rows.subspan(1), shop);
    const auto goesOn = [&](std::size_t step) {
        if (hasEndMarks)
            return !shop.numbers().skip("-1");
        return isRagged ? step == 0 || !shop.numbers().atStartOfRow() : step < shop.machines();
    };
    for (std::size_t job = 0; job < shop.jobs(); ++job) {
        shop.beginJob();
        for (std::size_t step = 0; goesOn(step); ++step) {
            shop.beginStep();
            shop.takeMode();
        }
        if (hasEndMarks)
            shop.numbers().skip("-1");
        shop.endJob();
    }
    return shop.finish(shop.numbers());
}

Problem readFlexibleJobShop(const Sheet& sheet) {
    const std::span<const SheetRow> rows = belowTitles(sheet);
    requireShortSize(sheet, rows[0], 3); // The third is the mean number of choices.
    ShopBuilder shop(sheet, rows, 1);
    Numbers& numbers = shop.numbers();
    for (std::size_t job = 0; job < shop.jobs(); ++job) {
        shop.beginJob();
        for (auto steps = numbers.takeWithin("a number of steps", 1, maxOperations); steps > 0;
             --steps) {
            shop.beginStep();
            for (auto choices = numbers.takeWithin("a number of choices", 1, maxModes); choices > 0;
                 --choices)
                shop.takeMode();
        }
        shop.endJob();
    }
    return shop.finish(numbers);
}

} // namespace frond::scheduling::detail
