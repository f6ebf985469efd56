#pragma once

#include <frond/what_if.hpp>

namespace frond::detail {

/// `viableValues` of the constraints as they are posted.
std::vector<ViableValues> findViable(Model& model, const std::vector<IntVar>& variables,
                                     const ViableOptions& options);

} // namespace frond::detail
