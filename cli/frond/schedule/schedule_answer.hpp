#pragma once

#include <frond/planning.hpp>

namespace frond::cli {

/// What `frond schedule` has to say.
struct ScheduleAnswer {
    /// With a plan, its conflict is that of the due dates.
    scheduling::PlanResult result{};
    std::optional<scheduling::Diagnosis> why{};
    bool isRepair = false;
};

void printAsText(const scheduling::Problem& problem, const ScheduleAnswer& answer);
/// The stored form of the plan, with the rest of the answer as further keys.
void printAsJson(const ScheduleAnswer& answer);

} // namespace frond::cli
