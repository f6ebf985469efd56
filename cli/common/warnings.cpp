#include "common/warnings.hpp"

#include <iostream>

namespace frond::cli {

void printWarnings(std::string_view program, const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
        std::cerr << program << ": warning: " << warning << '\n';
}

} // namespace frond::cli
