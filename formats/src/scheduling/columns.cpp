#include "scheduling/columns.hpp"

#include "quote.hpp"
#include "sheet/units.hpp"

#include <algorithm>

namespace frond::scheduling::detail {
namespace {

/// In the order of `Column`, without spaces and marks. Of two columns, the earlier word wins.
constexpr std::string_view headingWords[] = {
    " job jobname jobid jobno jobnumber jobs order orderid orderno ordernumber workorder auftrag ",
    (" step stepno stepnumber sequence seq operationno operationnumber opno operation op task "
     "schritt "),
    (" machine machinename machineid machines workcenter workcentre workstation station resource "
     "maschine "),
    " time duration processingtime processtime runtime minutes hours dauer zeit ",
    " release releasedate releasetime released earlieststart ready readytime ",
    " due duedate duetime dueby termin ",
    " deadline ",
    " weight ",
    " delay delayafter waitafter lag ",
    " after ",
    " setup setuptime changeover changeovertime ",
    " family setupfamily ",
    " needs ",
    " skipcost "};

struct Heading {
    std::size_t column;
    std::size_t rank;
};

/// Where the unit of a heading begins, or its length.
std::size_t unitStart(const std::string& heading) {
    const std::size_t bracket = heading.find_first_of("([");
    if (bracket != std::string::npos)
        return bracket;
    const std::size_t gap = heading.find_last_of(" _/");
    if (gap == std::string::npos || !timeUnit(heading.substr(gap + 1)))
        return heading.size();
    return heading.substr(0, gap).ends_with(" in") ? gap - 3 : gap;
}

std::optional<Heading> headingOf(const std::string& cell) {
    if (constexpr std::size_t longest = 60; cell.size() > longest)
        return {};
    std::string word = lowerCase(cell.substr(0, unitStart(cell)));
    std::erase_if(word,
                  [](char c) { return c == '_' || (!isWordCharacter(c) && (c & 0x80) == 0); });
    for (std::size_t column = 0; column < std::size(headingWords); ++column)
        if (const std::size_t at = headingWords[column].find(' ' + word + ' ');
            at != std::string::npos)
            return Heading{column, at};
    return {};
}

} // namespace

std::string unitIn(const std::string& heading) {
    if (timeUnit(heading))
        return heading;
    const std::size_t start = heading.find_first_not_of(" _/", unitStart(heading));
    return start == std::string::npos ? "" : heading.substr(start);
}

std::size_t countHeadings(const SheetRow& row) {
    if (row.numbers() > 1)
        return 0;
    return static_cast<std::size_t>(std::count_if(row.cells.begin(), row.cells.end(), headingOf));
}

const SheetRow* findHeadings(const Sheet& sheet) {
    constexpr std::size_t mostTitles = 50;
    const SheetRow* best = nullptr;
    std::size_t most = 1;
    for (const SheetRow& row : sheet.rows().first(std::min(sheet.rows().size(), mostTitles))) {
        if (const std::size_t count = countHeadings(row); count > most) {
            best = &row;
            most = count;
        }
    }
    return best;
}

Columns::Columns(const Sheet& sheet, const SheetRow& headings, std::vector<std::string>& notes) {
    const std::vector<std::string>& cells = headings.cells;
    std::array<std::size_t, std::size(headingWords)> ranks{};
    for (std::size_t at = 0; at < cells.size(); ++at) {
        const std::optional<Heading> heading = headingOf(cells[at]);
        if (!heading)
            continue;
        std::optional<std::size_t>& known = places_[heading->column];
        if (known && ranks[heading->column] == heading->rank)
            sheet.fail(headings, "two columns are headed " + quote(cells[at]));
        if (!known || heading->rank < ranks[heading->column]) {
            known = at;
            ranks[heading->column] = heading->rank;
        }
    }
    for (const auto& [column, name] :
         {std::pair(Column::Job, "Job"), {Column::Machine, "Machine"}, {Column::Time, "Time"}})
        if (!has(column) && !(column == Column::Machine && has(Column::Needs)))
            sheet.fail(headings, std::string("no column is headed '") + name +
                                     "'; a sheet needs Job, Machine and Time");

    constexpr std::size_t mostNamed = 12;
    std::string ignored;
    std::size_t count = 0;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        endInNotes_ = std::find(places_.begin(), places_.end(), at) == places_.end();
        if (endInNotes_ && !cells[at].empty() && ++count <= mostNamed)
            ignored += (count > 1 ? ", " : "") + quote(cells[at]);
    }
    if (count > 0)
        notes.push_back((count == 1 ? "ignored the column " : "ignored the columns ") + ignored +
                        (count > mostNamed ? " and more" : ""));
}

std::vector<std::size_t> Columns::ofTimes() const {
    std::vector<std::size_t> columns;
    for (const Column column : {Column::Time, Column::Release, Column::Due, Column::Deadline,
                                Column::Delay, Column::Setup})
        if (const std::optional<std::size_t> at = place(column))
            columns.push_back(*at);
    return columns;
}

} // namespace frond::scheduling::detail
