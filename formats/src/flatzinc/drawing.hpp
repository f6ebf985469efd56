#pragma once

#include "flatzinc/variables.hpp"
#include "symmetries/structure.hpp"

namespace frond::detail::flatzinc {

/// Of a file that has been loaded. Its first nodes are the variables, by number.
std::optional<Structure> structureOf(const Source& source, const Variables::Made& variables,
                                     const Limits& limits);

/// Lets searches of `model`, which has just been loaded from `source`, look for the symmetries of
/// the file. That takes a copy of the text, so a very large file goes without.
void offerDrawing(Model& model, const Source& source, const Variables& variables);

} // namespace frond::detail::flatzinc
