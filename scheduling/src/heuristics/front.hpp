#pragma once

#include "problem/previous.hpp"

namespace frond::scheduling::detail {

/// The schedules found so far that no other beats in both objective and distance.
class Front {
public:
    struct Entry {
        Score score;
        Distance distance;
        Schedule schedule;
    };

    /// The objective may exceed the best by `loss` and by the `share` of it.
    explicit Front(Value loss = 0, double share = 0) : loss_(loss), share_(share) {}

    /// Ignores a schedule that breaks a rule.
    void offer(const Score& score, const Distance& distance, const Schedule& schedule);

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    /// The one with the least objective.
    [[nodiscard]] const Entry& best() const { return entries_.front(); }
    /// The nearest one within the allowed loss.
    [[nodiscard]] const Entry& chosen() const { return entries_.back(); }
    /// The highest objective within the allowed loss.
    [[nodiscard]] Value allowed() const;

private:
    Value loss_;
    double share_;
    /// Rising in objective up to `allowed()`, and falling in distance.
    std::vector<Entry> entries_;
};

} // namespace frond::scheduling::detail
