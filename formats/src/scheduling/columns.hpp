#pragma once

#include "scheduling/forms.hpp"

#include <array>

namespace frond::scheduling::detail {

/// What a column of a planner's sheet can hold.
enum class Column {
    Job,
    Step,
    Machine,
    Time,
    Release,
    Due,
    Deadline,
    Weight,
    Delay,
    After,
    Setup,
    Family,
    Needs,
    SkipCost,
};

/// How many of its cells are known headings.
std::size_t countHeadings(const SheetRow& row);
/// The row that is most like headings, if any is.
const SheetRow* findHeadings(const Sheet& sheet);

/// Where the columns of a sheet are.
class Columns {
public:
    /// Adds a note on those that it ignores.
    Columns(const Sheet& sheet, const SheetRow& headings, std::vector<std::string>& notes);

    [[nodiscard]] bool has(Column column) const { return place(column).has_value(); }
    /// Empty if there is no such column.
    [[nodiscard]] const std::string& cell(const SheetRow& row, Column column) const {
        return row.at(place(column).value_or(row.cells.size()));
    }
    /// Those that hold times.
    [[nodiscard]] std::vector<std::size_t> ofTimes() const;
    /// Whether the last one is ignored, so that cells beyond it can do no harm.
    [[nodiscard]] bool endInNotes() const { return endInNotes_; }

private:
    [[nodiscard]] std::optional<std::size_t> place(Column column) const {
        return places_[static_cast<std::size_t>(column)];
    }

    std::array<std::optional<std::size_t>, static_cast<std::size_t>(Column::SkipCost) + 1> places_;
    bool endInNotes_ = false;
};

/// The unit in a heading such as `Time (min)` or `Time in h`, or nothing.
std::string unitIn(const std::string& heading);

} // namespace frond::scheduling::detail
