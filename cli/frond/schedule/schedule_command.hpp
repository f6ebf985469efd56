#pragma once

#include "common/search_flags.hpp"

#include <frond/planning.hpp>
#include <frond/scheduling_files.hpp>

namespace frond::cli {

/// `--down MACHINE:FROM..TO`
struct Downtime {
    std::string machine;
    scheduling::Period period;
};

struct ScheduleOptions {
    std::string file;
    std::optional<scheduling::FileForm> form;
    std::string encoding;
    SearchFlags search;
    std::optional<scheduling::Aim> aim;
    std::optional<Value> deadline;
    bool meetsDueDates = false;
    std::vector<Downtime> down;
    std::vector<scheduling::Resource> capacities;
    std::optional<std::string> why;

    std::optional<std::string> from;
    std::optional<Value> now;
    /// Without its `now`.
    std::optional<scheduling::Replanning> loss;

    std::optional<std::string> save;
    std::optional<std::string> csv;
    std::optional<std::string> gantt;
    bool json = false;
};

/// Readers of flags' values. Each throws `Error` saying what it expected.
Value parseTime(std::string_view text);
scheduling::FileForm parseForm(std::string_view text);
scheduling::Aim parseAim(std::string_view text);
Downtime parseDowntime(const std::string& text);
scheduling::Resource parseCapacity(const std::string& text);
scheduling::Replanning parseLoss(std::string_view text);

/// `frond schedule`
void runSchedule(const ScheduleOptions& options);

} // namespace frond::cli
