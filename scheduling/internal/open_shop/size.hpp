#pragma once

#include <cstddef>

namespace frond::detail {

/// Throws `Error` unless an open shop of this size is within the limits.
void requireShopSize(std::size_t jobs, std::size_t machines);

} // namespace frond::detail
