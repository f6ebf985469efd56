#pragma once

#include "store/store.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace frond::detail {

/// Keeps an optimisation from crawling through a wide range one unit at a time. While solutions
/// keep coming easily, the search tries for twice the gain each time. The try is a decision, so it
/// loses nothing.
class Stride {
public:
    void onSolution(Value objective, std::uint64_t conflicts) {
        constexpr std::uint64_t easyConflicts = 50;
        constexpr int patience = 2;
        constexpr int longest = 60;
        const bool wasEasy = conflicts - std::exchange(conflicts_, conflicts) <= easyConflicts;
        streak_ = wasEasy ? std::min(streak_ + 1, patience + longest) : 0;
        if (streak_ > patience)
            target_ = objective - (Value{1} << (streak_ - patience));
    }

    /// Once after each solution: a bound on the objective to try, at most half way down.
    std::optional<Fact> next(View objective, const Store& store) {
        if (!target_ || store.isFixed(objective))
            return std::nullopt;
        const Value middle =
            store.min(objective) + (store.max(objective) - store.min(objective)) / 2;
        const Fact bound = atMost(objective, std::max(*std::exchange(target_, {}), middle));
        return store.isOpen(bound) ? std::optional(bound) : std::nullopt;
    }

private:
    std::optional<Value> target_;
    std::uint64_t conflicts_ = 0;
    int streak_ = 0;
};

} // namespace frond::detail
