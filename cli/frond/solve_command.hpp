#pragma once

#include "common/search_flags.hpp"

#include <string>
#include <vector>

namespace frond::cli {

struct SolveCommandOptions {
    std::string model;
    std::vector<std::string> data;
    SearchFlags search;
    std::optional<double> sufficientCost;
    std::string encoding;
    bool json = false;
};

/// `frond solve`
void runSolve(const SolveCommandOptions& options);

} // namespace frond::cli
