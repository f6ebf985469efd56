#pragma once

#include <algorithm>
#include <cstddef>

namespace frond::detail {

/// How many variables to free. It settles where half of the searches exhaust their region.
class RegionSize {
public:
    [[nodiscard]] std::size_t of(std::size_t all) const {
        return 1 + static_cast<std::size_t>(share_ * static_cast<double>(all));
    }

    void adapt(bool wasExhausted) {
        constexpr double finestStep = 0.08;
        constexpr double leastShare = 1e-6;
        const double factor = 1 + std::max(finestStep, 1 / ++uses_);
        share_ = std::clamp(wasExhausted ? share_ * factor : share_ / factor, leastShare, 1.0);
    }

private:
    double share_ = 0.1;
    double uses_ = 0;
};

} // namespace frond::detail
