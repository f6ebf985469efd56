#pragma once

#include "flatzinc/twins.hpp"

#include <functional>

namespace frond::detail::flatzinc {

/// Checks a whole file in time linear in its text. Building its model takes far more time and
/// memory, so every fault must be found here. Throws `InputError`. Returns the twins, or nothing if
/// `shouldStop` ends the reading.
std::optional<Twins> survey(const Source& source, const std::function<bool()>& shouldStop = {});

} // namespace frond::detail::flatzinc
