// What a table may have beside names and times: a row of units, columns of notes, and the jobs'
// names in any column. Taking that away leaves the plain table.

#include "open_shop/forms.hpp"
#include "quote.hpp"
#include "sheet/numeral.hpp"
#include "sheet/units.hpp"

#include <algorithm>
#include <numeric>

namespace frond::detail {
namespace {

/// All its cells do, but for a caption such as `Unit`.
bool namesUnits(const SheetRow& row) {
    std::size_t units = 0;
    std::size_t others = 0;
    for (const std::string& cell : row.cells) {
        if (!cell.empty() && plainlyHeadsJobs(cell))
            return false;
        ++(timeUnit(cell) ? units : others);
        others -= cell.empty() || cell == "-";
    }
    return units > 0 && others <= 1;
}

class Extras {
public:
    Extras(std::vector<SheetRow>& rows, std::size_t headings)
        : rows_(rows), top_(headings), body_(std::span(rows).subspan(top_ + 1)),
          columns_(rows[top_].cells.size()) {
        std::iota(columns_.begin(), columns_.end(), 0);
    }

    void remove() {
        const std::vector<std::size_t> all = columns_;
        const std::optional<std::size_t> names = findNames();
        std::erase_if(columns_, [&](std::size_t column) {
            return column == names || holdsNotes(column) ||
                   (names && column == 0 && plainlyHeadsJobs(heading(0)));
        });
        if (names)
            columns_.insert(columns_.begin(), *names);
        if (columns_ == all || columns_.size() < 2)
            return;
        for (std::size_t row = top_; row < rows_.size(); ++row)
            rearrange(rows_[row], all.size());
        if (names)
            rows_[top_].cells[0] = "Job";
    }

private:
    [[nodiscard]] const std::string& heading(std::size_t column) const {
        return rows_[top_].cells[column];
    }

    template <class Test>
    [[nodiscard]] bool anyCell(std::size_t column, const Test& test) const {
        return std::any_of(body_.begin(), body_.end(),
                           [&](const SheetRow& row) { return test(row.at(column)); });
    }

    [[nodiscard]] bool headsNotes(std::size_t column) const {
        return isOneOf(heading(column),
                       {"note", "notes", "comment", "comments", "remark", "remarks", "description",
                        "customer", "bemerkung", "notiz", "kommentar", "remarque"});
    }

    /// Words, and nothing that could be a time, a mistyped one, or a mark such as `n/a` for none.
    [[nodiscard]] bool holdsWords(std::size_t column) const {
        return anyCell(column, [](const std::string& cell) { return cell.size() > 4; }) &&
               !anyCell(column, [](const std::string& cell) {
                   return looksLikeNumber(cell) || (!cell.empty() && isDigit(cell[0]));
               });
    }

    [[nodiscard]] bool holdsNotes(std::size_t column) const {
        if (!headsNotes(column))
            return holdsWords(column);
        return anyCell(column, [](const std::string& cell) { return !looksLikeNumber(cell); });
    }

    /// A column without numbers comes before one with, and a heading that says so before any other.
    [[nodiscard]] std::optional<std::size_t> findNames() const {
        std::optional<std::size_t> best;
        int bestRank = 0;
        for (const std::size_t column : columns_) {
            const bool isText = !anyCell(column, looksLikeNumber) &&
                                !anyCell(column, [](const auto& cell) { return cell.empty(); });
            const bool isHeaded =
                column == 0 ? plainlyHeadsJobs(heading(0))
                            : !heading(column).empty() && plainlyHeadsJobs(heading(column));
            const bool mayBeNames = column == 0 || holdsWords(column);
            const bool isSure = column == 0 || isText || isOneOf(heading(column), {"job", "jobs"});
            const int rank = isHeaded               ? 2 + isSure + isText
                             : isText && mayBeNames ? 2 - headsNotes(column)
                                                    : 0;
            if (rank > bestRank) {
                best = column;
                bestRank = rank;
            }
        }
        return best;
    }

    /// Cells beyond the headings stay, to be refused, unless they go on a note.
    void rearrange(SheetRow& row, std::size_t width) const {
        std::vector<std::string> cells;
        cells.reserve(columns_.size());
        for (const std::size_t column : columns_)
            cells.push_back(row.at(column));
        const bool endsInNote = std::count(columns_.begin(), columns_.end(), width - 1) == 0;
        for (std::size_t column = width; column < row.cells.size() && !endsInNote; ++column)
            cells.push_back(row.cells[column]);
        while (cells.size() > 1 && cells.back().empty())
            cells.pop_back();
        row.cells = std::move(cells);
    }

    std::vector<SheetRow>& rows_;
    std::size_t top_;
    std::span<const SheetRow> body_;
    /// Those that stay, in their new order.
    std::vector<std::size_t> columns_;
};

} // namespace

std::vector<SheetRow> withoutExtras(const Sheet& sheet) {
    std::vector<SheetRow> rows(sheet.rows().begin(), sheet.rows().end());
    const auto isWords = [&](std::size_t row) {
        return rows[row].cells.size() > 1 && rows[row].numbers() == 0;
    };
    std::size_t first = 1;
    while (first < rows.size() && !(isWords(first - 1) && rows[first].numbers() > 0 &&
                                    2 * rows[first].cells.size() > rows.back().cells.size()))
        ++first;
    if (first == rows.size())
        return rows;
    const bool hasUnits = first > 1 && isWords(first - 2) && namesUnits(rows[first - 1]) &&
                          rows[first - 2].cells.size() >= rows[first - 1].cells.size();
    const std::size_t top = first - (hasUnits ? 2 : 1);
    if (hasUnits) {
        requireOneUnit(sheet, rows[top + 1], rows[top + 1].cells);
        rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(top) + 1);
    }
    // Spaces cut a title into cells too, but seldom into as many as the times.
    const std::size_t width = rows[top].cells.size();
    if (width * (rows.size() - top) <= 4 * OpenShop::maxTasks &&
        (sheet.separator() != ' ' || width == rows[top + 1].cells.size()))
        Extras(rows, top).remove();
    return rows;
}

} // namespace frond::detail
