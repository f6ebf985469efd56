#pragma once

#include <frond/value.hpp>

#include <vector>

namespace frond::bench {

inline constexpr int variableCount = 100;
inline constexpr int valueCount = 50;

/// The pairs of values that two variables may take.
struct BinaryTable {
    int x = 0;
    int y = 0;
    std::vector<std::vector<Value>> allowed;
};

/// The values that are left to each variable.
using Domains = std::vector<std::vector<Value>>;

struct Rebuild {
    double seconds = 0;
    Domains domains;
};

/// Posts the tables in a new Gecode space and propagates. Its tuple sets are made off the clock.
Rebuild rebuildWithGecode(const std::vector<BinaryTable>& tables);

} // namespace frond::bench
