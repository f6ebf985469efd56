#include "quote.hpp"
#include "scheduling/forms.hpp"
#include "sheet/numeral.hpp"

#include <algorithm>

namespace frond::scheduling::detail {

Numbers::Numbers(const Sheet& sheet, std::span<const SheetRow> rows)
    : sheet_(sheet), rows_(rows), last_(&rows.front()) {
    skipEmptyCells();
}

void Numbers::skipEmptyCells() {
    while (!atEnd() && rows_[row_].cells[cell_].empty())
        ++cell_;
}

void Numbers::advance() {
    last_ = &rows_[row_];
    fresh_ = ++cell_ == last_->cells.size();
    if (fresh_) {
        ++row_;
        cell_ = 0;
    }
    skipEmptyCells();
}

Value Numbers::take(const std::string& what) {
    if (atEnd() || (confined_ != nullptr && confined_ != &rows_[row_]))
        sheet_.fail(*last_, (atEnd() ? "the file ends before " : "the line ends before ") + what);
    const Value value = sheet_.number(rows_[row_], rows_[row_].cells[cell_], what);
    advance();
    return value;
}

std::size_t Numbers::takeWithin(const std::string& what, std::size_t least, std::size_t most) {
    const auto value = static_cast<std::size_t>(take(what));
    if (value < least || value > most)
        sheet_.fail(*last_, "expected " + what + " from " + std::to_string(least) + " to " +
                                std::to_string(most) + ", found " + std::to_string(value));
    return value;
}

bool Numbers::skip(std::string_view text) {
    const bool found = !atEnd() && rows_[row_].cells[cell_] == text;
    if (found)
        advance();
    return found;
}

void Numbers::skipRestOfRow() {
    while (!fresh_)
        advance();
    confined_ = nullptr;
}

void Numbers::requireEnd(const std::string& what) const {
    if (!atEnd())
        sheet_.fail(rows_[row_], "found " + quote(rows_[row_].cells[cell_]) + " after " + what);
}

std::span<const SheetRow> belowTitles(const Sheet& sheet) {
    const std::span<const SheetRow> rows = sheet.rows();
    const auto first = std::find_if(rows.begin(), rows.end(), [](const SheetRow& row) {
        return std::all_of(row.cells.begin(), row.cells.end(),
                           [](const auto& cell) { return cell.empty() || looksLikeNumber(cell); });
    });
    if (first == rows.end())
        sheet.fail(rows.front(), "found no line of numbers that states the size");
    return {first, rows.end()};
}

} // namespace frond::scheduling::detail
