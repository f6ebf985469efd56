#pragma once

#include <frond/error.hpp>

#include <string>

namespace frond::detail {

/// `noOverlap` orders each pair of its tasks, so a short list can ask for all the memory there is.
inline void requireFewTasks(std::size_t count) {
    constexpr std::size_t mostTasks = 5'000;
    if (count > mostTasks)
        throw Error("noOverlap takes at most " + std::to_string(mostTasks) + " tasks, not " +
                    std::to_string(count));
}

} // namespace frond::detail
