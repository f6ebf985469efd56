#pragma once

#include "relaxation/exact_sum.hpp"

namespace frond::detail {

/// Settles parity and remainders, which no simplex sees: it substitutes equations into each other,
/// and looks for one whose coefficients have a factor that its constant lacks. `work` is what it
/// may spend, and is left with the rest.
std::optional<Deduction> refuteEquations(const Rows& rows, Engine& engine, const Past& past,
                                         std::int64_t& work);

} // namespace frond::detail
