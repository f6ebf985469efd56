#include "sheet/units.hpp"

#include "quote.hpp"

namespace frond::detail {

std::optional<std::string_view> timeUnit(std::string_view cell) {
    // Each begins with the word that messages use.
    static constexpr std::string_view units[] = {"milliseconds ms ",
                                                 "seconds second secs sec s sekunden sek secondes ",
                                                 "minutes minute mins min m minuten minutos ",
                                                 "hours hour hrs hr h stunden std heures horas ",
                                                 "days day d tage jours ",
                                                 "weeks week wk wks w wochen ",
                                                 "shifts shift "};
    std::string word = lowerCase(std::string(cell));
    std::erase_if(word,
                  [](char c) { return std::string_view("()[].").find(c) != std::string::npos; });
    if (word.starts_with("in "))
        word.erase(0, 3);
    if (word.empty() || word.find(' ') != std::string::npos)
        return {};
    for (const std::string_view names : units)
        if (names.starts_with(word + ' ') || names.find(' ' + word + ' ') != std::string::npos)
            return names.substr(0, names.find(' '));
    return {};
}

bool isRowOfUnits(const SheetRow& row, const std::vector<std::size_t>& columns) {
    bool namesOne = false;
    for (const std::size_t column : columns) {
        if (timeUnit(row.at(column)) || row.at(column) == "-")
            namesOne = true;
        else if (column > 0 && !row.at(column).empty())
            return false;
    }
    return namesOne && row.numbers() == 0;
}

void requireOneUnit(const Sheet& sheet, const SheetRow& row,
                    const std::vector<std::string>& cells) {
    std::optional<std::string_view> common;
    for (const std::string& cell : cells) {
        const std::optional<std::string_view> unit = timeUnit(cell);
        if (unit && common && unit != common)
            sheet.fail(row, "the columns are in " + std::string(*common) + " and in " +
                                std::string(*unit) + "; give all times in one unit");
        common = unit ? unit : common;
    }
}

} // namespace frond::detail
