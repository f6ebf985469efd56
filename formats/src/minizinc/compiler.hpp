#pragma once

#include "limits.hpp"
#include "minizinc/user_files.hpp"

namespace frond::detail::minizinc {

/// Runs `minizinc --compile` on the copies of the files, with further arguments, and leaves
/// `model.fzn` and `model.ozn` in their folder. Returns nothing if the limits are reached first.
/// Throws `Error` if the program cannot be run.
std::optional<ProcessOutput> runCompiler(std::vector<std::string> arguments, const UserFiles& files,
                                         const Limits& limits);

} // namespace frond::detail::minizinc
