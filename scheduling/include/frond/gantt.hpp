#pragma once

#include <frond/open_shop.hpp>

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

} // namespace frond
