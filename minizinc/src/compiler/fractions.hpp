#pragma once

#include <frond/value.hpp>

#include <optional>
#include <string>

namespace frond::detail::minizinc {

/// Rewrites FlatZinc from the compiler whose float variables only hold what is computed from
/// integers and constants, so that it has no floats: each becomes a sum of integers over a
/// denominator. Returns the denominator of the objective. If that cannot be done exactly, it
/// returns nothing and changes nothing.
std::optional<Value> clearFractions(std::string& flat);

} // namespace frond::detail::minizinc
