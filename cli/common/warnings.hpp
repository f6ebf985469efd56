#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frond::cli {

/// Writes each to standard error, after the program's name.
void printWarnings(std::string_view program, const std::vector<std::string>& warnings);

} // namespace frond::cli
