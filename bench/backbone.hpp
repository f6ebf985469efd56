#pragma once

#include <functional>
#include <string>
#include <vector>

namespace frond::bench {

/// Given literals to assume: for each variable 1 if it must be true, -1 if false, and else 0.
using Backbone = std::function<std::vector<int>(const std::vector<int>&)>;

#ifdef FROND_HAS_CADICAL
/// By one incremental solver for all calls.
Backbone cadicalBackbone(const std::string& path);
#else
inline Backbone cadicalBackbone(const std::string& /*path*/) {
    return {};
}
#endif

} // namespace frond::bench
