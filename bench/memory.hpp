#pragma once

#include <sys/resource.h>

namespace frond::bench {

/// The most memory that this process has held so far.
inline double peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

} // namespace frond::bench
