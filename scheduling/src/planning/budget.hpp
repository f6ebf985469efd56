#pragma once

#include "limits.hpp"
#include "problem/shop.hpp"

#include <frond/planning.hpp>
#include <frond/solve.hpp>

namespace frond::scheduling::detail {

/// The time of one call, to be shared out among its searches, and their counts.
class Budget {
public:
    explicit Budget(const PlanOptions& options)
        : options_(options), limits_(options.timeLimit, options.stopToken) {
        if (options.threads < 1 || options.threads > maxThreads)
            throw Error("the number of threads must be from 1 to " + std::to_string(maxThreads));
    }

    [[nodiscard]] bool isSpent() const { return limits_.reached(); }
    /// A share of the time that is left.
    [[nodiscard]] std::optional<Limits::Seconds> time(double share = 1) const {
        const std::optional<Limits::Seconds> left = limits_.timeLeft();
        return left ? std::optional(*left * share) : left;
    }
    [[nodiscard]] Limits limits(double share = 1) const { return {time(share), stopToken()}; }
    [[nodiscard]] const std::stop_token& stopToken() const { return options_.stopToken; }

    /// Solves within a share of the time that is left.
    Result solve(Model& model, double share, SolveOptions options = {}) {
        options.timeLimit = time(share);
        options.seed = options_.seed;
        options.stopToken = options_.stopToken;
        options.threads = options_.threads;
        Result result = frond::solve(model, options);
        for (const auto count :
             {&Statistics::decisions, &Statistics::conflicts, &Statistics::retractions,
              &Statistics::valuesRestored, &Statistics::decisionsKept, &Statistics::restarts,
              &Statistics::solutions})
            stats_.*count += std::min(result.stats().*count, UINT64_MAX - stats_.*count);
        return result;
    }

    [[nodiscard]] Statistics stats() const {
        Statistics stats = stats_;
        stats.time = limits_.elapsed();
        return stats;
    }

private:
    const PlanOptions& options_;
    Limits limits_;
    Statistics stats_;
};

} // namespace frond::scheduling::detail
