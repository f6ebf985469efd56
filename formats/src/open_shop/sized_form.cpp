// The forms of the benchmark collections. A file holds one or more of:
//
//     any titles
//     186 *193              bounds, optional
//     4 4                   jobs and machines, on one line or two; Taillard adds seeds and bounds
//     processing times :    optional
//     a row for each job
//     machines :            Taillard's: on which machine each time above is spent
//     a row for each job

#include "open_shop/forms.hpp"
#include "open_shop/size.hpp"
#include "quote.hpp"
#include "sheet/numeral.hpp"

#include <algorithm>

namespace frond::detail {
namespace {

constexpr std::size_t maxShops = 10'000;

bool isStarredBounds(const SheetRow& row) {
    const auto isBound = [](std::string_view cell) {
        return looksLikeNumber(cell.substr(cell.starts_with('*') ? 1 : 0));
    };
    return row.cells.size() <= 2 && row.mentions("*") &&
           std::all_of(row.cells.begin(), row.cells.end(), isBound);
}

bool isTitle(const SheetRow& row) {
    const bool mostlyWords = row.numbers() <= 2 || 2 * row.numbers() < row.cells.size();
    return mostlyWords && !row.isAllNumbers() && !isStarredBounds(row);
}

bool announcesSeeds(const SheetRow& row) {
    return row.mentions("seed") && row.mentions("machines");
}

class SizedReader {
public:
    explicit SizedReader(const Sheet& sheet) : sheet_(sheet), rest_(sheet.rows()) {}

    std::vector<OpenShop> readAll() {
        std::vector<OpenShop> shops;
        while (!rest_.empty()) {
            if (shops.size() == maxShops)
                sheet_.fail(rest_.front(),
                            "a file may hold at most " + std::to_string(maxShops) + " shops");
            shops.push_back(readShop());
        }
        return shops;
    }

private:
    OpenShop readShop() {
        const bool taillard = skipPreamble();
        SheetRow size = take("the numbers of jobs and machines");
        if (size.cells.size() == 1 && !rest_.empty() && rest_.front().cells.size() == 1)
            size.cells.push_back(take({}).cells[0]);
        if (size.cells.size() != 2 && !(taillard && size.cells.size() > 2))
            sheet_.fail(size, jobs_ == 0 ? "expected two numbers: jobs and machines"
                                         : "more rows than the " + declaredJobs());
        jobs_ = static_cast<std::size_t>(sheet_.number(size, size.cells[0], "a number of jobs"));
        machines_ =
            static_cast<std::size_t>(sheet_.number(size, size.cells[1], "a number of machines"));
        sizeLine_ = size.line;
        sheet_.at(size, [&] { requireShopSize(jobs_, machines_); });

        skipCaption("time");
        std::vector<std::vector<Value>> times;
        while (times.size() < jobs_)
            times.push_back(sheet_.times(takeJob(times.size()), 0, machines_));
        if (skipCaption("machine"))
            for (std::size_t job = 0; job < jobs_; ++job)
                times[job] = byMachine(times[job], takeJob(job));
        else if (taillard)
            sheet_.fail(take("'machines :'"), "expected 'machines :' after the " + declaredJobs());
        return sheet_.at(size, [&] { return OpenShop(std::move(times)); });
    }

    /// Skips titles and bounds. True if they announce Taillard's form.
    bool skipPreamble() {
        bool taillard = false;
        bool bounds = false;
        const auto note = [&](const SheetRow& row) {
            taillard = taillard || (!row.isComment && announcesSeeds(row));
            bounds = bounds || row.mentions("bound") || row.mentions("optim");
        };
        const std::size_t previous = last_ ? last_->line : 0;
        while (rest_.size() > 1 && isTitle(rest_.front()))
            note(take({}));
        const auto comments = sheet_.comments();
        auto comment = std::partition_point(comments.begin(), comments.end(),
                                            [&](const SheetRow& c) { return c.line < previous; });
        for (; comment != comments.end() && comment->line < rest_.front().line; ++comment)
            note(*comment);

        // Without a star, bounds look like a size. Text must announce them, and a size must follow
        // that cannot be a row of times.
        const auto& cells = rest_.front().cells;
        const bool sizeFollows = rest_.size() > 1 && rest_[1].cells.size() == 2;
        const bool splitSizeFollows = rest_.size() > 2 && rest_[1].cells.size() == 1 &&
                                      rest_[2].cells.size() == 1 && cells.size() == 2 &&
                                      cells[1] != "1";
        if (isStarredBounds(rest_.front()) ||
            (bounds && !taillard && (sizeFollows || splitSizeFollows) && cells.size() <= 2 &&
             !hasTwoMachines(cells)))
            take({});
        return taillard;
    }

    [[nodiscard]] bool hasTwoMachines(const std::vector<std::string>& cells) const {
        return cells.size() == 2 && sheet_.number(rest_.front(), cells[1], "a number") == 2;
    }

    /// A title of the next shop may use the word too, but it also speaks of jobs.
    bool skipCaption(std::string_view word) {
        const bool found = !rest_.empty() && rest_.front().numbers() == 0 &&
                           rest_.front().mentions(word) && !rest_.front().mentions("job");
        if (found)
            take({});
        return found;
    }

    std::vector<Value> byMachine(const std::vector<Value>& times, const SheetRow& row) const {
        const std::string rule =
            "expected each of the machines 1 to " + std::to_string(machines_) + " once, found ";
        if (row.cells.size() != machines_)
            sheet_.fail(row, rule + std::to_string(row.cells.size()) + " entries");
        std::vector<Value> result(machines_, -1);
        for (std::size_t i = 0; i < machines_; ++i) {
            const auto machine =
                static_cast<std::size_t>(sheet_.number(row, row.cells[i], "a machine"));
            if (machine < 1 || machine > machines_)
                sheet_.fail(row, rule + quote(row.cells[i]));
            if (result[machine - 1] >= 0)
                sheet_.fail(row, rule + quote(row.cells[i]) + " twice");
            result[machine - 1] = times[i];
        }
        return result;
    }

    const SheetRow& take(const std::string& expected) {
        if (rest_.empty())
            sheet_.fail(*last_, "the file ends before " + expected);
        last_ = &rest_.front();
        rest_ = rest_.subspan(1);
        return *last_;
    }

    /// The row lasts until the next call.
    const SheetRow& takeJob(std::size_t job) {
        job_ = take("row " + std::to_string(job + 1) + " of the " + declaredJobs());
        // Tabs may only line the columns up; with the size known, no missing time goes unseen.
        if (sheet_.separator() == '\t')
            std::erase(job_.cells, "");
        return job_;
    }

    [[nodiscard]] std::string declaredJobs() const {
        return std::to_string(jobs_) + " jobs that line " + std::to_string(sizeLine_) + " declares";
    }

    const Sheet& sheet_;
    std::span<const SheetRow> rest_;
    const SheetRow* last_ = nullptr;
    SheetRow job_;
    std::size_t jobs_ = 0;
    std::size_t machines_ = 0;
    std::size_t sizeLine_ = 0;
};

} // namespace

bool isSizedForm(const Sheet& sheet) {
    const auto rows = sheet.rows();
    const auto first = std::find_if_not(rows.begin(), rows.end(), isTitle);
    if (first == rows.end())
        return false;
    if (isStarredBounds(*first) || std::any_of(rows.begin(), first, announcesSeeds))
        return true;
    const std::size_t width = first->cells.size();
    if (width > 2 || !first->isAllNumbers())
        return false;
    if (first == rows.begin())
        return true;

    // What is left to tell apart is a size below a title, and a narrow table below its headings.
    const SheetRow& above = *(first - 1);
    const bool table =
        !above.mentions("machines") &&
        std::all_of(first - 1, rows.end(), [&](const auto& r) { return r.cells.size() == width; });
    return !table || (sheet.separator() == ' ' && first->cells.back() == "2");
}

std::vector<OpenShop> readSizedForm(const Sheet& sheet) {
    return SizedReader(sheet).readAll();
}

} // namespace frond::detail
