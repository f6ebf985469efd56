#pragma once

#include "flatzinc/variables.hpp"

#include <frond/flatzinc.hpp>

namespace frond::detail::flatzinc {

/// What an item that has been declared adds to the output. Throws `InputError` if its annotation
/// does not fit it.
std::optional<FlatZincOutput> outputOf(const Source& source, const VariableItem& item,
                                       Variables& variables);

} // namespace frond::detail::flatzinc
