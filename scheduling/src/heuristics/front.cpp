#include "heuristics/front.hpp"

#include <algorithm>

namespace frond::scheduling::detail {

Value Front::allowed() const {
    const Value least = best().score.objective;
    // The margin keeps 10% of 30 from rounding down to 2.
    const double part = share_ * static_cast<double>(least) + 1e-9;
    return std::min(maxValue, least + std::min(loss_, maxValue) +
                                  static_cast<Value>(std::min<double>(part, maxValue)));
}

void Front::offer(const Score& score, const Distance& distance, const Schedule& schedule) {
    if (score.overrun > 0 || (!empty() && score.objective > allowed()))
        return;
    const auto covers = [](const Score& a, const Distance& near, const Score& b,
                           const Distance& far) {
        if (a.objective == b.objective && near == far)
            return a.makespan <= b.makespan;
        return a.objective <= b.objective && near <= far;
    };
    for (const Entry& entry : entries_)
        if (covers(entry.score, entry.distance, score, distance))
            return;
    std::erase_if(entries_, [&](const Entry& old) {
        return covers(score, distance, old.score, old.distance);
    });
    const auto place = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
        return entry.score.objective > score.objective;
    });
    entries_.insert(place, {score, distance, schedule});
    while (chosen().score.objective > allowed())
        entries_.pop_back();
}

} // namespace frond::scheduling::detail
