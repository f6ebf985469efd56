#pragma once

#include "common/search_flags.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace frond::cli {

/// The standard flags of a FlatZinc solver, and the strategy.
struct FlatZincFlags {
    std::string model;
    SearchFlags search;
    bool allSolutions = false;
    /// 0 means all.
    std::optional<std::uint64_t> solutionCount;
    bool intermediate = false;
    bool freeSearch = false;
    bool statistics = false;
    bool verbose = false;
};

/// Throws `Error` for bad usage. For `--help` and `--version` it prints, and returns nothing.
std::optional<FlatZincFlags> parseFlatZincFlags(int argc, const char* const* argv);

} // namespace frond::cli
