#pragma once

#include "limits.hpp"
#include "minizinc/process.hpp"

namespace frond::detail::minizinc {

/// Runs `minizinc --compile` with further arguments, and leaves the files `model.fzn` and
/// `model.ozn` in the folder. Returns nothing if the limits are reached first. Throws `Error` if
/// the program cannot be run.
std::optional<ProcessOutput> runCompiler(std::vector<std::string> arguments,
                                         const ScratchFolder& folder, const Limits& limits);

} // namespace frond::detail::minizinc
