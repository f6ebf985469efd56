#pragma once

#include "schedules/reading.hpp"

namespace frond::detail {

/// Fills in the charges, the setups and the links after each operation, by following precedences
/// from its start through other variables, such as ends. The links may have cycles. Returns false
/// if there are too many.
bool readLinks(const Engine& engine, const Survey& survey, std::optional<View> objective,
               Reading& reading);

} // namespace frond::detail
