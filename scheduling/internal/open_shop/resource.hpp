#pragma once

#include <frond/open_shop.hpp>

#include <optional>
#include <string>
#include <vector>

namespace frond::detail {

/// A job or a machine: something that does one task at a time.
struct ShopResource {
    /// Such as `machine Saw`.
    std::string name;
    /// Without those of length 0.
    std::vector<ShopTask> tasks;
    Value load = 0;
};

/// The jobs, then the machines.
std::vector<ShopResource> resourcesOf(const OpenShop& shop);
const ShopResource& busiest(const std::vector<ShopResource>& resources);

inline Value timeOf(const OpenShop& shop, ShopTask task) {
    return shop.times()[task.job][task.machine];
}
inline Value startOf(const ShopSchedule& schedule, ShopTask task) {
    return schedule.start[task.job][task.machine];
}

/// The labels of the model's constraints.
std::string labelOf(const ShopResource& resource);
std::string deadlineLabel(Value deadline);

/// Throws `Error` unless a shop of this size is within the limits.
void requireShopSize(std::size_t jobs, std::size_t machines);
/// Throws `Error` unless the schedule has a start for each task, between 0 and its makespan.
void requireFit(const OpenShop& shop, const ShopSchedule& schedule);
/// Throws `Error` for a negative deadline.
void requireDeadline(std::optional<Value> deadline);

} // namespace frond::detail
