// CLI11 is slow to compile, so only one file of each program includes this.
#pragma once

#include "common/search_flags.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace frond::cli {

/// Adds a flag whose value `take` reads. An `Error` from it is bad usage.
inline void addValue(CLI::App& command, const std::string& flag, const std::string& valueName,
                     const std::string& description,
                     const std::function<void(const std::string&)>& take) {
    const auto read = [flag, take](const CLI::results_t& values) {
        try {
            take(values.back());
        } catch (const Error& error) {
            throw CLI::ValidationError(flag, error.what());
        }
        return true;
    };
    command.add_option(flag, read, description)->type_name(valueName);
}

inline void addStrategy(CLI::App& command, Strategy& strategy) {
    addValue(command, "--strategy", "NAME", strategyNames() + " (default: learning)",
             [&](const std::string& text) { strategy = parseStrategy(text); });
}

inline void addGap(CLI::App& command, std::optional<double>& gap) {
    addValue(command, "--gap", "SHARE",
             "Stop when the objective is this near the bound: 0.01 is 1%",
             [&](const std::string& text) { gap = parseDecimal(text); });
}

/// Throws `Error` for bad usage. For `--help` and `--version` it prints, and returns false.
inline bool parseFlags(CLI::App& app, int argc, const char* const* argv) {
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return false;
    } catch (const CLI::ParseError& error) {
        throw Error(std::string(error.what()) + "\nRun with --help for the usage.");
    }
    return true;
}

} // namespace frond::cli
