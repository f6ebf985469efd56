#pragma once

#include "relaxation/rows.hpp"

namespace frond::detail {

/// The objective, but for a constant, as a sum of the columns that decide it. The totals in between
/// leave `rows`, or each move would break the rows that define them; their bounds stay.
std::vector<Entry> extractAim(Rows& rows, View objective, const Store& store);

} // namespace frond::detail
