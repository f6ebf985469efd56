#pragma once

#include "flatzinc/variables.hpp"

#include <frond/flatzinc.hpp>

namespace frond::detail::flatzinc {

/// Those of an `output_array` annotation on an array of `size` entries. Throws `InputError`.
std::vector<Interval> indexSetsOf(const Source& source, const Expr& annotation, std::size_t size);

/// What an item that has been declared adds to the output. Throws `InputError` if its annotation
/// does not fit it.
std::optional<FlatZincOutput> outputOf(const Source& source, const VariableItem& item,
                                       Variables& variables);

} // namespace frond::detail::flatzinc
