#pragma once

#include "schedules/reading.hpp"

namespace frond::detail {

/// Fills in the resources and the operations, without links. Activities with one start are one
/// operation, and those among them with one condition are one of its modes.
void readOperations(const Engine& engine, const Survey& survey, Reading& reading);

} // namespace frond::detail
