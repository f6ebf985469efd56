#pragma once

#include <ctime>

namespace frond::bench {

/// Of the processor, so that other work on the machine hardly counts.
template <class Action>
double cpuMillisecondsFor(const Action& action) {
    const std::clock_t began = std::clock();
    action();
    return 1000.0 * static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
}

} // namespace frond::bench
