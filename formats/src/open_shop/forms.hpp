#pragma once

#include "open_shop/sheet.hpp"

namespace frond::detail {

/// Whether the file states its size before its times, as the benchmark collections do.
bool isSizedForm(const Sheet& sheet);
std::vector<OpenShop> readSizedForm(const Sheet& sheet);

/// Reads a table as a spreadsheet exports it.
OpenShop readTableForm(const Sheet& sheet);

} // namespace frond::detail
