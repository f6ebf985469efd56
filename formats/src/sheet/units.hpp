#pragma once

#include "sheet/sheet.hpp"

#include <optional>

namespace frond::detail {

/// The unit of time that a cell such as `min`, `[h]` or `in Days` names, always in the same word.
std::optional<std::string_view> timeUnit(std::string_view cell);

/// Whether it has a unit of time or a dash in one of the `columns`, and has nothing else in them
/// but a caption in its first cell, and no number anywhere.
bool isRowOfUnits(const SheetRow& row, const std::vector<std::size_t>& columns);

/// Refuses the row if two of the cells name different units, since times are not converted.
void requireOneUnit(const Sheet& sheet, const SheetRow& row, const std::vector<std::string>& cells);

} // namespace frond::detail
