#pragma once

#include <algorithm>
#include <cstdint>

namespace frond::detail {

/// Tells when the latest nogoods span more levels than is usual, so that the path in hand teaches
/// little and a restart pays (Audemard and Simon 2012; Biere and Fröhlich 2015).
class GlueTrend {
public:
    void add(std::uint32_t glue) {
        constexpr double shortMemory = 32;
        constexpr double longMemory = 8192;
        recent_ += (glue - recent_) / shortMemory;
        usual_ += (glue - usual_) / std::min(++count_, longMemory);
        ++sinceRestart_;
    }

    [[nodiscard]] bool isPoor() const {
        constexpr std::uint64_t shortestRun = 10;
        constexpr double margin = 1.1;
        return sinceRestart_ >= shortestRun && recent_ > margin * usual_;
    }
    void restart() {
        recent_ = usual_;
        sinceRestart_ = 0;
    }

private:
    double recent_ = 0;
    double usual_ = 0;
    double count_ = 0;
    std::uint64_t sinceRestart_ = 0;
};

} // namespace frond::detail
