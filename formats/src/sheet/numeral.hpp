#pragma once

#include <frond/value.hpp>

#include <string>
#include <string_view>

namespace frond::detail {

/// Whether the cell is meant as a number, even one that `wholeNumber` refuses.
bool looksLikeNumber(std::string_view cell);

/// The exact value of `12`, `12.0`, `12,0` or `1.2E+01`. Throws `Error`, calling the cell `what`,
/// if it is no number, negative, fractional, past 10^18, or open to two readings as `1.000` is.
Value wholeNumber(std::string_view cell, const std::string& what);

} // namespace frond::detail
