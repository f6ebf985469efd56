#pragma once

#include "policies/policy.hpp"

#include <bit>
#include <cmath>
#include <limits>

namespace frond::detail {

/// Counts conflicts down to the next restart.
class RestartSchedule {
public:
    RestartSchedule(const Restarts& restarts, Restarts::Kind automatic) : restarts_(restarts) {
        if (restarts.kind == Restarts::Kind::Automatic)
            restarts_.kind = automatic;
        if (restarts.scale == 0 || !(restarts.base >= 1))
            throw Error("restarts need a scale and a base of at least 1");
        advance();
    }

    void onConflict() { --left_; }
    bool restartIfDue(const SearchContext& context) {
        if (left_ > 0)
            return false;
        advance();
        ++context.stats.restarts;
        context.backjump(0);
        return true;
    }

private:
    void advance() { left_ = static_cast<double>(restarts_.scale) * factor(++runs_); }

    /// 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman 1993).
    static std::uint64_t luby(std::uint64_t run) {
        while (!std::has_single_bit(run + 1))
            run -= std::bit_floor(run) - 1;
        return (run + 1) / 2;
    }

    [[nodiscard]] double factor(std::uint64_t run) const {
        switch (restarts_.kind) {
        case Restarts::Kind::Never:
            return std::numeric_limits<double>::infinity();
        case Restarts::Kind::Constant:
            return 1;
        case Restarts::Kind::Linear:
            return static_cast<double>(run);
        case Restarts::Kind::Geometric:
            return std::pow(restarts_.base, static_cast<double>(run - 1));
        default:
            return static_cast<double>(luby(run));
        }
    }

    Restarts restarts_;
    std::uint64_t runs_ = 0;
    double left_ = 0;
};

} // namespace frond::detail
