#pragma once

#include "common/search_flags.hpp"

#include <cstddef>
#include <optional>
#include <string>

namespace frond::cli {

struct OpenShopOptions {
    std::string shop;
    SearchFlags search;
    std::optional<Value> deadline;
    /// Counted from 1.
    std::optional<std::size_t> instance;
    std::string encoding;
    std::optional<std::string> gantt;
    std::optional<std::string> html;
    bool json = false;
};

/// `frond openshop`
void runOpenShop(const OpenShopOptions& options);

} // namespace frond::cli
