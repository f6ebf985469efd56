#pragma once

#include <frond/open_shop.hpp>
#include <frond/source.hpp>

#include <cstddef>
#include <vector>

namespace frond {

/// The longest text that `readOpenShops` takes.
inline constexpr std::size_t maxShopFileBytes = std::size_t{4} << 20;

/// Reads the shops of a file, at least one, in any form that docs/command-line.md lists. Bounds in
/// the file are ignored. Throws `InputError` for a file that is malformed or open to two readings.
std::vector<OpenShop> readOpenShops(const Source& source);

} // namespace frond
