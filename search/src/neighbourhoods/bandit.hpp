#pragma once

#include "random.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace frond::detail {

/// A mean that follows the latest values. One of 0 has had no value yet.
inline double recentMean(double mean, double latest) {
    constexpr double memory = 0.95;
    return mean == 0 ? latest : memory * mean + (1 - memory) * latest;
}

/// Chooses among a few options, by what each has lately gained for its work (Ropke and Pisinger
/// 2006). While none gains, all get the same work.
class Bandit {
public:
    explicit Bandit(std::size_t options) : arms_(options) {}

    std::size_t choose(Random& random) {
        const auto add = [](double sum, const Arm& arm) { return sum + arm.weight(); };
        double left = random.fraction() * std::accumulate(arms_.begin(), arms_.end(), 0.0, add);
        for (chosen_ = 0; chosen_ + 1 < arms_.size(); ++chosen_)
            if ((left -= arms_[chosen_].weight()) < 0)
                break;
        return chosen_;
    }
    /// Of the last choice. The usual gain of a success is 1.
    void record(double gain, double work) {
        Arm& arm = arms_[chosen_];
        arm.meanGain = recentMean(arm.meanGain, gain);
        arm.meanWork = recentMean(arm.meanWork, work);
    }

private:
    struct Arm {
        double meanGain = 0.25;
        double meanWork = 0;

        [[nodiscard]] double weight() const {
            constexpr double hope = 0.01;
            return (meanGain + hope) / std::max(1.0, meanWork);
        }
    };

    std::vector<Arm> arms_;
    std::size_t chosen_ = 0;
};

} // namespace frond::detail
