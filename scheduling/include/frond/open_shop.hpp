#pragma once

#include <frond/error.hpp>
#include <frond/value.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace frond {

/// Each job visits every machine once, in any order, and no job or machine does two things at a
/// time. A task of length 0 does not exist. Jobs and machines are counted from 0.
class OpenShop {
public:
    /// The most jobs, and the most machines.
    static constexpr std::size_t maxSide = 2'000;
    /// The most jobs times machines.
    static constexpr std::size_t maxTasks = 100'000;
    /// The largest sum of all times.
    static constexpr Value maxTotalTime = 1'000'000'000'000'000'000;

    /// Takes `times[job][machine]` and names in UTF-8; missing or empty ones become `J1`, `M1`, ...
    /// Throws `Error` for no task, rows of unequal length, a negative time, too many names, or a
    /// shop past the limits.
    explicit OpenShop(std::vector<std::vector<Value>> times, std::vector<std::string> jobNames = {},
                      std::vector<std::string> machineNames = {});

    /// How many there are.
    [[nodiscard]] std::size_t jobs() const { return times_.size(); }
    [[nodiscard]] std::size_t machines() const { return machineNames_.size(); }
    /// Indexed `[job][machine]`.
    [[nodiscard]] const std::vector<std::vector<Value>>& times() const { return times_; }
    [[nodiscard]] const std::vector<std::string>& jobNames() const { return jobNames_; }
    [[nodiscard]] const std::vector<std::string>& machineNames() const { return machineNames_; }
    /// The work of the busiest job or machine. No schedule is shorter.
    [[nodiscard]] Value loadBound() const;

    friend bool operator==(const OpenShop&, const OpenShop&) = default;

private:
    std::vector<std::vector<Value>> times_;
    std::vector<std::string> jobNames_;
    std::vector<std::string> machineNames_;
};

/// The visit of one job to one machine.
struct ShopTask {
    std::size_t job = 0;
    std::size_t machine = 0;

    friend bool operator==(const ShopTask&, const ShopTask&) = default;
};

/// When each task of a shop starts.
struct ShopSchedule {
    /// Indexed `[job][machine]`. A task of length 0 starts at 0.
    std::vector<std::vector<Value>> start;
    /// When the last task ends.
    Value makespan = 0;
};

/// One of the 60 instances of Taillard (1993), generated from its seeds. Throws `Error` unless
/// `size` is 4, 5, 7, 10, 15 or 20 and `number` is within 1..10.
OpenShop taillardShop(std::size_t size, std::size_t number);

} // namespace frond
