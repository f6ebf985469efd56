#pragma once

#include "schedules/workload.hpp"

namespace frond::detail {

// Lower bounds on the level of a workload's one charge. Operations count with their shortest
// length, their release and their tail, and may be interrupted and spread (Jackson 1955).

/// By each resource, with the operations that have one mode.
Value boundByResources(const Workload& workload);
/// By each set of machines that some operation must choose from, and by their unions.
Value boundByMachineGroups(const Workload& workload);

} // namespace frond::detail
