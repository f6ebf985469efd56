#pragma once

#include "sheet/sheet.hpp"

#include <frond/scheduling_files.hpp>

namespace frond::scheduling::detail {

using namespace frond::detail;

/// Each reader throws `InputError`. It checks indices and cycles, for which it can name a line.
Problem readOrders(const Sheet& sheet, std::vector<std::string>& notes);
Problem readJobShop(const Sheet& sheet);
Problem readFlexibleJobShop(const Sheet& sheet);
Problem readPsplib(const Sheet& sheet);
Problem readPatterson(const Sheet& sheet);

/// Refuses a cycle, at the row of one of its precedences. `rows` has one for each precedence.
void refuseCycle(const Sheet& sheet, const Problem& problem,
                 const std::vector<const SheetRow*>& rows);

/// The cells of some rows as one run of numbers.
class Numbers {
public:
    /// `rows` is not empty.
    Numbers(const Sheet& sheet, std::span<const SheetRow> rows);

    /// Messages call it `what`.
    Value take(const std::string& what);
    /// The same for a number within `least..most`.
    std::size_t takeWithin(const std::string& what, std::size_t least, std::size_t most);
    /// Takes the next cell if it is `text`.
    bool skip(std::string_view text);
    void skipRestOfRow();

    [[nodiscard]] bool atEnd() const { return row_ == rows_.size(); }
    [[nodiscard]] bool atStartOfRow() const { return fresh_; }
    /// The row of the cell that was taken last.
    [[nodiscard]] const SheetRow& lastRow() const { return *last_; }
    /// The row of the next cell, or else the last one.
    [[nodiscard]] const SheetRow& nextRow() const { return atEnd() ? *last_ : rows_[row_]; }
    /// Refuses anything that is left, as being more than `what`.
    void requireEnd(const std::string& what) const;
    /// From now on, `take` refuses to go on to another row, until `skipRestOfRow`.
    void stayInRow() { confined_ = &nextRow(); }

private:
    void advance();
    void skipEmptyCells();

    const Sheet& sheet_;
    std::span<const SheetRow> rows_;
    std::size_t row_ = 0;
    std::size_t cell_ = 0;
    bool fresh_ = true;
    const SheetRow* last_;
    const SheetRow* confined_ = nullptr;
};

/// The rows from the first that has only numbers.
std::span<const SheetRow> belowTitles(const Sheet& sheet);

} // namespace frond::scheduling::detail
