// A table with a row for each job. Titles, machine names, job names and totals are all optional.
// No size is stated that would expose a wrong guess, so whatever could be read in two ways is
// refused, with the change that settles it.

#include "open_shop/forms.hpp"
#include "open_shop/size.hpp"
#include "quote.hpp"
#include "sheet/numeral.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <utility>

namespace frond::detail {
namespace {

using Rows = std::span<const SheetRow>;
using Cells = std::vector<std::string>;
using Matrix = std::vector<std::vector<Value>>;

/// Whether a top left cell says that job names stand below it.
bool headsJobs(const std::string& cell) {
    return isOneOf(cell, {"", "#", "job", "jobs", "jobid", "id", "name", "no", "nr", "number",
                          "order", "part", "item", "product"});
}

bool isTotal(const std::string& cell) {
    return isOneOf(cell, {"total", "totals", "sum", "summe", "gesamt", "somme"});
}

/// Whether the cells count up in steps of one, as numbers that serve as names do.
bool countsUp(std::span<const std::string> cells, std::size_t atLeast = 3) {
    std::size_t expected = 0;
    for (const std::string& cell : cells) {
        std::size_t value = 0;
        const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
        if (error != std::errc{} || end != cell.data() + cell.size() ||
            (expected > 0 && value != expected))
            return false;
        expected = value + 1;
    }
    return cells.size() >= atLeast;
}

/// The commonest length of a row with numbers; of two, the longer.
std::size_t usualWidth(Rows rows) {
    std::map<std::size_t, std::size_t> counts;
    for (const SheetRow& row : rows)
        if (row.looksLikeData() || row.isAllNumbers())
            ++counts[row.cells.size()];
    std::pair<std::size_t, std::size_t> best{0, rows.back().cells.size()};
    for (const auto& [width, count] : counts)
        best = std::max(best, {count, width});
    return best.second;
}

/// Whether the last row holds the sums of the others.
bool endsWithSums(const Matrix& rows) {
    std::vector<Value> left = rows.back();
    for (std::size_t row = 0; row + 1 < rows.size(); ++row)
        for (std::size_t i = 0; i < left.size(); ++i)
            left[i] = std::max<Value>(left[i] - rows[row][i], -1);
    return rows.size() > 1 && std::all_of(left.begin(), left.end(), [](Value v) { return v == 0; });
}

Matrix transposed(const Matrix& rows) {
    Matrix columns(rows.front().size());
    for (const auto& row : rows)
        for (std::size_t i = 0; i < row.size(); ++i)
            columns[i].push_back(row[i]);
    return columns;
}

class TableReader {
public:
    TableReader(const Sheet& sheet, Rows rows)
        : sheet_(sheet), body_(rows), width_(usualWidth(body_)) {}

    OpenShop read() {
        findHeadings();
        refuseHiddenRows();
        const std::size_t first = hasJobNames() ? 1 : 0;
        Cells machines;
        if (headings_) {
            // R and others leave out the heading of the job names.
            const bool corner = first == 1 && (headings_->cells.size() + 1 != width_ ||
                                               headsJobs(headings_->cells[0]));
            machines.assign(headings_->cells.begin() + (corner ? 1 : 0), headings_->cells.end());
        }
        const std::size_t count = headings_ ? machines.size() : width_ - first;
        sheet_.at(body_.front(), [&] { requireShopSize(body_.size(), count); });

        Cells jobs;
        Matrix times;
        for (const SheetRow& row : body_) {
            jobs.push_back(first == 1 ? row.cells[0] : "");
            times.push_back(sheet_.times(row, first, count));
        }
        if (first == 1) {
            refuseSplitNames();
            dropTotals(times, jobs, body_.back());
        }
        if (headings_) {
            times = transposed(times);
            dropTotals(times, machines, *headings_);
            times = transposed(times);
        }
        return sheet_.at(body_.front(), [&] { return OpenShop(times, jobs, machines); });
    }

private:
    /// Leaves in `body_` what follows the titles and headings.
    void findHeadings() {
        const auto end = std::find_if(body_.begin(), body_.end(), [&](const SheetRow& row) {
            return row.numbers() > 0 && row.numbers() + 1 >= width_;
        });
        auto best = body_.end();
        int bestRank = 0;
        for (auto row = body_.begin(); row != body_.end() && row <= end; ++row)
            if (const int rank = rankAsHeadings(*row); rank > bestRank) {
                best = row;
                bestRank = rank;
            }
        if (best != body_.end()) {
            headings_ = &*best;
            body_ = {best + 1, body_.end()};
        } else {
            const auto isTitle = [&](const SheetRow& row) { return isPlainTitle(row); };
            body_ = {std::find_if_not(body_.begin(), end, isTitle), body_.end()};
        }
        if ((width_ == 1 && !headings_) ||
            std::none_of(body_.begin(), body_.end(), [](const auto& r) { return r.numbers() > 0; }))
            sheet_.fail(sheet_.rows().back(), "found no times: expected a row of numbers for each "
                                              "job, such as '34 2 54' or 'Frame,34,2,54'");
        if (!headings_ && mayStartWithMachines())
            sheet_.fail(body_[0], "these may be times or the machines' numbers; put a row such as "
                                  "'Job,M1,M2' above the times");
    }

    /// 0 for a row that cannot be the headings.
    [[nodiscard]] int rankAsHeadings(const SheetRow& row) const {
        const std::string& corner = row.cells[0];
        const bool fits = row.cells.size() == width_;

        if (row.numbers() > 0)
            return fits && numbersMachines(row) ? 4 : 0;
        if (fits)
            return headsJobs(corner) ? 4 : 3;
        if (row.cells.size() > 1 && headsJobs(corner))
            return 2;
        return row.cells.size() + 1 == width_ && width_ > 2 ? 1 : 0;
    }

    /// `Job,1,2` and `,1,2` give the machines' numbers; `Job 1,34,2` is a job.
    [[nodiscard]] bool numbersMachines(const SheetRow& row) const {
        const std::string corner = lowerCase(row.cells[0]);
        if (corner != "job" && corner != "jobs")
            return corner.empty() && countsUp(std::span(row.cells).subspan(1), 2);
        return &row != &body_.back() && lowerCase((&row + 1)->cells[0]) != corner;
    }

    /// As `1,2,3` and `Order,10,20` may, above other rows.
    [[nodiscard]] bool mayStartWithMachines() const {
        const SheetRow& top = body_.front();
        const std::string& corner = top.cells[0];
        return countsUp(std::span(top.cells).subspan(top.isAllNumbers() ? 0 : 1)) ||
               (plainlyHeadsJobs(corner) && corner != body_.back().cells[0] &&
                (!corner.empty() || !body_.back().isAllNumbers()));
    }

    /// Without headings below it, a row passes for a title only if it is mostly words, and is no
    /// job with marks such as `-` in place of times.
    [[nodiscard]] bool isPlainTitle(const SheetRow& row) const {
        const std::string& last = row.cells.back();
        const bool mayBeJob =
            row.cells.size() == width_ &&
            (sheet_.separator() != ' ' || last.size() == 1 || lowerCase(last) == "n/a");
        return row.numbers() == 0 ||
               (row.numbers() == 1 && row.cells.size() > 2 && !looksLikeNumber(last) && !mayBeJob);
    }

    [[nodiscard]] bool hasJobNames() const {
        Cells column;
        for (const SheetRow& row : body_)
            column.push_back(row.cells[0]);
        const auto numbers = std::count_if(column.begin(), column.end(), looksLikeNumber);
        const std::string advice = "; if the first column names the jobs, head it 'Job'";
        if (headings_ && headsJobs(headings_->cells[0])) {
            if (std::cmp_equal(numbers, column.size()) && !plainlyHeadsJobs(headings_->cells[0]))
                sheet_.fail(*headings_, quote(headings_->cells[0]) + " may be a machine" + advice +
                                            ", or else add such a column");
            return true;
        }
        if (numbers == 0)
            return true;
        if (countsUp(column))
            sheet_.fail(body_[0], "the first column may be times or the jobs' numbers" + advice +
                                      ", or else add such a column");
        for (const SheetRow& row : body_)
            if (!row.cells[0].empty() && !looksLikeNumber(row.cells[0]))
                sheet_.fail(row, "expected a time, found " + quote(row.cells[0]) + advice);
        return false;
    }

    void refuseHiddenRows() const {
        const std::size_t top = headings_ ? headings_->line : 0;
        for (const SheetRow& row : sheet_.comments())
            if (row.line > top && row.cells.size() == width_ && row.looksLikeData())
                sheet_.fail(row, "this may be a comment or a job whose name begins with '#'; "
                                 "delete the row, or put the name in double quotes");
    }

    /// `Job 1 34 2` would otherwise be a job with three times.
    void refuseSplitNames() const {
        std::set<std::string_view> names;
        for (const SheetRow& row : body_)
            if (sheet_.separator() == ' ' && !names.insert(row.cells[0]).second)
                sheet_.fail(row, "a second job named " + quote(row.cells[0]) +
                                     "; put names that hold a space in double quotes");
    }

    void dropTotals(Matrix& rows, Cells& names, const SheetRow& where) const {
        const bool sums = endsWithSums(rows);
        if (isTotal(names.back()) && !sums)
            sheet_.fail(where, quote(names.back()) + " does not hold the sums of the times; "
                                                     "delete it, or give it another name");
        if (sums && (names.back().empty() || isTotal(names.back()))) {
            rows.pop_back();
            names.pop_back();
        }
    }

    const Sheet& sheet_;
    Rows body_;
    std::size_t width_;
    const SheetRow* headings_ = nullptr;
};

} // namespace

bool plainlyHeadsJobs(const std::string& cell) {
    if (constexpr std::size_t longest = 40; cell.size() > longest)
        return false;
    for (std::size_t end = 0; (end = cell.find_first_of(wordEnds, end)) != std::string::npos;)
        if (const std::string rest = cell.substr(++end);
            !headsJobs(rest) && !isOneOf(rest, {"machine", "machines", "code"}))
            return false;
    return headsJobs(cell);
}

OpenShop readTableForm(const Sheet& sheet) {
    const std::vector<SheetRow> rows = withoutExtras(sheet);
    return TableReader(sheet, rows).read();
}

} // namespace frond::detail
