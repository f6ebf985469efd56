#pragma once

#include <frond/open_shop.hpp>
#include <frond/plan.hpp>

#include <string>
#include <vector>

namespace frond {

/// A Gantt chart for a terminal, with a row for each machine, and below it the exact times of each
/// job. Throws `Error` if the schedule does not fit the shop.
std::string ganttText(const OpenShop& shop, const ShopSchedule& schedule);

/// A Gantt chart as one `<svg>` element, to be saved as a file or placed in an HTML page. If any
/// tasks are `marked`, they are outlined and the others fade. Throws `Error` if the schedule does
/// not fit the shop.
std::string ganttSvg(const OpenShop& shop, const ShopSchedule& schedule,
                     const std::vector<ShopTask>& marked = {});

namespace scheduling {

/// The same charts of a plan, with its setups and downtime. The one in text has 80 columns and a
/// legend. `marked` are indices into `Plan::tasks`. They throw `Error` for a plan whose tasks name
/// unknown jobs or machines, or do not lie between 0 and its makespan.
std::string ganttText(const Plan& plan);
std::string ganttSvg(const Plan& plan, const std::vector<std::size_t>& marked = {});

} // namespace scheduling
} // namespace frond
