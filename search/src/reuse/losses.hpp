#pragma once

#include "propagation/engine.hpp"

#include <map>

namespace frond::detail {

/// Counts how often each value has left its domain from one solve to the next (Wallace and Freuder
/// 1998). Values that go together are counted as a range, so wide domains cost nothing extra.
class Losses {
public:
    struct Run {
        Interval values;
        Value count;
    };

    /// Counts the values that were present at the last `noteDomains` and are gone now.
    void countLosses(const Engine& engine);
    void noteDomains(const Engine& engine);

    /// The values of a variable that were ever lost, in increasing order.
    [[nodiscard]] std::vector<Run> runsOf(VarId var) const;

private:
    /// In order of declaration.
    std::vector<IntervalSet> domains_;
    /// For each variable, by how much the count of a value exceeds that of the one below.
    std::map<VarId, std::map<Value, Value>> steps_;
};

} // namespace frond::detail
