#pragma once

#include "sheet/sheet.hpp"

#include <frond/open_shop.hpp>

namespace frond::detail {

/// Whether the file states its size before its times, as the benchmark collections do.
bool isSizedForm(const Sheet& sheet);
std::vector<OpenShop> readSizedForm(const Sheet& sheet);

/// Reads a table as a spreadsheet exports it.
OpenShop readTableForm(const Sheet& sheet);
/// The rows of a table with the jobs' names first, and without notes and units.
std::vector<SheetRow> withoutExtras(const Sheet& sheet);
/// Whether a heading can only be that of the jobs' names. `Part no.` and `Job/Machine` are, but
/// `Part washer` may be a machine.
bool plainlyHeadsJobs(const std::string& cell);

} // namespace frond::detail
