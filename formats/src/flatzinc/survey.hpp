#pragma once

#include "flatzinc/twins.hpp"

#include <functional>

namespace frond::detail::flatzinc {

/// Reads a whole file without building its model, which takes far more time and memory, so that a
/// fault near its end is found soon. Throws `InputError`. Returns the twins, or nothing if
/// `shouldStop` ends the reading.
std::optional<Twins> survey(const Source& source, const std::function<bool()>& shouldStop = {});

} // namespace frond::detail::flatzinc
