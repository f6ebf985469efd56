#pragma once

#include <frond/solve.hpp>

#include <bit>
#include <cmath>
#include <limits>

namespace frond::detail {

/// Counts conflicts down to the next restart.
class RestartSchedule {
public:
    explicit RestartSchedule(const Restarts& restarts) : restarts_(restarts) {
        if (restarts.scale == 0 || !(restarts.base >= 1))
            throw Error("restarts need a scale and a base of at least 1");
        advance();
    }

    void onConflict() { --left_; }
    [[nodiscard]] bool isDue() const { return left_ <= 0; }
    void advance() { left_ = static_cast<double>(restarts_.scale) * factor(++runs_); }

private:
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
