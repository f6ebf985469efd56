#pragma once

#include <frond/solve.hpp>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace frond::cli {

/// The flags of every command that searches.
struct SearchFlags {
    Strategy strategy = Strategy::Learning;
    std::optional<std::chrono::duration<double>> timeLimit;
    std::uint64_t seed = 0;
    std::size_t threads = 1;
    std::optional<double> gapLimit;
};

/// `learning|backtracking|...`
std::string strategyNames();

/// Readers of flags' values. Each throws `Error` saying what it expected. Numbers are decimal, even
/// with a leading zero, and never negative.
Strategy parseStrategy(std::string_view text);
std::chrono::duration<double> parseSeconds(std::string_view text);
double parseDecimal(std::string_view text);
std::uint64_t parseWhole(std::string_view text, std::uint64_t min = 0,
                         std::uint64_t max = UINT64_MAX);

} // namespace frond::cli
