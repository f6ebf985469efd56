#pragma once

#include <frond/explanation.hpp>
#include <frond/minizinc.hpp>
#include <frond/source.hpp>

namespace frond::detail::minizinc {

/// FlatZinc that the user gave. Each constraint item is a constraint of the model.
MiniZincProblem loadPlain(const Source& source);

/// FlatZinc compiled from rewritten files, whose switches are the constraints of the model.
MiniZincProblem loadSwitched(const Source& source, const std::vector<Citation>& sites);

} // namespace frond::detail::minizinc
