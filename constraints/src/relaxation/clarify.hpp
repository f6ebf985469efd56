#pragma once

#include "relaxation/programme.hpp"

namespace frond::detail {

/// A ray mixes the rows in any ratio that will do, and its totals can have a dozen digits. This
/// looks for a refutation that counts in the unit of the main limit of `sum`: the duals of moving
/// that limit as little as possible.
std::optional<Deduction> clarify(const ExactSum& sum, Programme& programme, std::uint64_t allowance,
                                 const Limits& limits);

} // namespace frond::detail
