#pragma once

#include "flatzinc/polarities.hpp"
#include "flatzinc/shorthands.hpp"
#include "flatzinc/twins.hpp"

#include <functional>

namespace frond::detail::flatzinc {

/// The variables and the halves of definitions that a model can do without.
struct Savings {
    Twins twins;
    Shorthands shorthands;
    Polarities polarities;
};

/// Checks a whole file in time linear in its text. Building its model takes far more time and
/// memory, so every fault must be found here. Throws `InputError`. Returns nothing if
/// `shouldStop` ends the reading.
std::optional<Savings> survey(const Source& source, const std::function<bool()>& shouldStop = {});

} // namespace frond::detail::flatzinc
