#pragma once

#include <frond/minizinc.hpp>
#include <frond/source.hpp>

namespace frond::detail::minizinc {

/// FlatZinc that the user gave. Each constraint item is a constraint of the model.
MiniZincProblem loadPlain(const Source& source);

} // namespace frond::detail::minizinc
