#pragma once

#include "store/fact.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace frond::detail {

/// What is free of some resources over time. Their amounts share one word, each under a guard bit
/// that a subtraction clears if the amount does not suffice, so one test serves them all.
class Profile {
public:
    using Amounts = std::uint64_t;

    /// Returns the amount that stands for one unit of the resource, or 0 if the word is too full.
    Amounts add(Value capacity) {
        const auto width = static_cast<int>(std::bit_width(static_cast<Amounts>(capacity)));
        const auto shift = static_cast<int>(std::bit_width(guards_));
        if (shift + width >= 64)
            return 0;
        guards_ |= Amounts{1} << (shift + width);
        idle_ |= guards_ | static_cast<Amounts>(capacity) << shift;
        return Amounts{1} << shift;
    }

    void clear() {
        levels_.assign({{-4 * maxValue, idle_}, {4 * maxValue, idle_}});
        newest_ = 0;
    }

    /// A start from `time` on at which the need fits: the first, unless the way there is very long.
    [[nodiscard]] Value fit(Value time, Value length, Amounts need) {
        constexpr std::size_t longestWay = 512;
        std::size_t level = levelAt(time);
        if (level + longestWay < newest_)
            time = levels_[level = newest_ - longestWay].from;
        const std::size_t first = level;
        for (; levels_[level].from < time + length; ++level)
            time = ((levels_[level].free - need) & guards_) == guards_ ? time
                                                                       : levels_[level + 1].from;
        steps_ += level - first;
        return time;
    }

    void take(Value time, Value length, Amounts need) {
        const std::size_t first = split(levelAt(time), time);
        std::size_t last = first;
        while (levels_[last + 1].from <= time + length)
            ++last;
        last = split(last, time + length);
        for (std::size_t level = first; level < last; ++level)
            levels_[level].free -= need;
        for (const std::size_t level : {last, first})
            if (levels_[level].free == levels_[level - 1].free)
                levels_.erase(levels_.begin() + static_cast<std::ptrdiff_t>(level));
        newest_ = first - 1;
    }

    /// The levels that `fit` has looked at since the last call.
    std::uint64_t takeSteps() { return std::exchange(steps_, 0); }

private:
    struct Level {
        Value from;
        Amounts free;
    };

    [[nodiscard]] std::size_t levelAt(Value time) const {
        // Written to compile without a branch, which would be a toss-up.
        std::size_t level = 0;
        for (std::size_t size = levels_.size(); size > 1; size -= size / 2)
            level += levels_[level + size / 2].from <= time ? size / 2 : 0;
        return level;
    }
    /// Returns the level that begins at `time`, which lies within the given one.
    std::size_t split(std::size_t level, Value time) {
        if (levels_[level].from == time)
            return level;
        levels_.insert(levels_.begin() + static_cast<std::ptrdiff_t>(level + 1),
                       {time, levels_[level].free});
        return level + 1;
    }

    Amounts guards_ = 0;
    Amounts idle_ = 0;
    std::vector<Level> levels_;
    /// Near the last that changed.
    std::size_t newest_ = 0;
    std::uint64_t steps_ = 0;
};

} // namespace frond::detail
