#pragma once

#include <frond/flatzinc.hpp>

#include <string_view>

namespace frond::cli {

/// Writes the problem's warnings to standard error, after the program's name.
void printWarnings(std::string_view program, const FlatZincProblem& problem);

/// Whether an optimum exists only because values are limited to 2^60: the objective is declared
/// without bounds, and some variable like it has run to the end of that range.
bool isUnbounded(const FlatZincProblem& problem, const Result& result);

} // namespace frond::cli
