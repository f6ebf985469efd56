#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace frond::cli {

struct ExplainOptions {
    /// The model, then its data.
    std::vector<std::string> files;
    /// Constraints in the shell's notation, in the order of their making.
    std::vector<std::string> picks;
    std::optional<std::string> why;
    std::optional<std::size_t> repairs;
    std::optional<std::chrono::duration<double>> timeLimit;
    std::string encoding;
    std::optional<std::string> html;
    std::optional<std::string> dot;
    bool json = false;
};

/// `frond explain`
void runExplain(const ExplainOptions& options);

} // namespace frond::cli
