#pragma once

#include <frond/error.hpp>

#include <algorithm>
#include <chrono>
#include <optional>
#include <stop_token>

namespace frond::detail {

/// The clock and the stop token of one call.
class Limits {
public:
    using Seconds = std::chrono::duration<double>;

    Limits(std::optional<Seconds> timeLimit, std::stop_token stopToken)
        : timeLimit_(timeLimit), stopToken_(std::move(stopToken)) {
        if (timeLimit && !(timeLimit->count() >= 0))
            throw Error("a time limit must be zero or more seconds");
    }

    [[nodiscard]] Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }
    /// The time limit for a call that starts now.
    [[nodiscard]] std::optional<Seconds> timeLeft() const {
        return timeLimit_ ? std::optional(std::max(Seconds(0), *timeLimit_ - elapsed()))
                          : std::nullopt;
    }
    [[nodiscard]] const std::stop_token& stopToken() const { return stopToken_; }
    [[nodiscard]] bool reached() const {
        return stopToken_.stop_requested() || (timeLimit_ && elapsed() >= *timeLimit_);
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::optional<Seconds> timeLimit_;
    std::stop_token stopToken_;
};

} // namespace frond::detail
