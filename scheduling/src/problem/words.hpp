#pragma once

// The words of the shop, for labels and answers.

#include "problem/shop.hpp"

namespace frond::scheduling::detail {

/// Such as `34 on Saw or 20 on Laser`.
std::string modesInWords(const Shop& shop, std::size_t task);
/// Such as `from 10 to 20`.
std::string periodInWords(Period period);
/// Such as `machine Saw: one task at a time, 186 in all`. `load` is what it must do.
std::string oneAtATimeLabel(const std::string& who, Value load, bool mayDoMore = false);
std::string finishLabel(Value deadline);
/// Such as `the makespan`.
std::string objectiveInWords(const Shop& shop);

/// Says what keeps each task of a schedule from starting sooner.
class HoldUps {
public:
    HoldUps(const Shop& shop, const Schedule& schedule);

    /// A phrase such as `waits for Saw, busy with Lid step 1 until 38`; empty if nothing does.
    [[nodiscard]] std::string of(std::size_t task) const;

private:
    [[nodiscard]] std::string byMachine(std::size_t task) const;
    [[nodiscard]] std::string byWhatEnds(std::size_t task) const;

    const Shop& shop_;
    const Schedule& schedule_;
    /// On the same machine.
    std::vector<std::size_t> previous_;
    std::multimap<Value, std::size_t> byEnd_;
};

} // namespace frond::scheduling::detail
