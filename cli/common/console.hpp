// What the programs say to a person. It is in colour only where its stream is a terminal, `TERM` is
// not `dumb`, and `NO_COLOR` is unset or empty.
#pragma once

#include <frond/result.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace frond::cli {

/// Each text goes to standard error as a line, after the program's name.
void printError(std::string_view program, std::string_view text);
void printWarnings(std::string_view program, const std::vector<std::string>& texts);
void printNote(std::string_view program, std::string_view text);

/// The name of a status, for standard output.
std::string highlighted(Status status);

} // namespace frond::cli
