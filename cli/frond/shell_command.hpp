#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace frond::cli {

struct ShellOptions {
    /// A model and its data, a script, or both.
    std::vector<std::string> files;
    /// For each command.
    std::optional<std::chrono::duration<double>> timeLimit;
    std::string encoding;
    bool echo = false;
};

/// `frond shell`
void runShell(const ShellOptions& options);

} // namespace frond::cli
