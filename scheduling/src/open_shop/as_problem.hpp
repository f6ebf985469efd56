#pragma once

// An open shop is a problem without precedences, whose jobs do one task at a time.

#include "problem/shop.hpp"

#include <frond/open_shop.hpp>

namespace frond::scheduling::detail {

/// The tasks that take time, job by job. They are the operations of `problemOf`.
std::vector<ShopTask> tasksOf(const OpenShop& shop);
/// A name that occurs again gets a number.
Problem problemOf(const OpenShop& shop);

/// Throws `Error` unless the schedule has a start for each task, between 0 and its makespan.
Schedule scheduleOf(const OpenShop& shop, const ShopSchedule& schedule);

/// The work of the busiest job or machine, and the label of its rule.
std::pair<Value, std::string> heaviestLoad(const OpenShop& shop);

/// Throws `Error` for a negative deadline.
void requireDeadline(std::optional<Value> deadline);

} // namespace frond::scheduling::detail
