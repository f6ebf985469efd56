#pragma once

#include <frond/solve.hpp>
#include <frond/source.hpp>

namespace frond::cli {

/// As `readSource`, for a path that may be a pipe which nobody writes to. Returns nothing if the
/// search's time limit or stop token ends the wait, and takes the wait off that limit.
std::optional<Source> awaitSource(const std::string& path, const SourceOptions& options,
                                  SolveOptions& search);

} // namespace frond::cli
