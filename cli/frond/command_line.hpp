#pragma once

#include <functional>

namespace frond::cli {

/// What the user asked for, ready to run.
using Command = std::function<void()>;

/// Throws `Error` for bad usage. For `--help` and `--version` it prints, and leaves nothing to do.
Command parseCommandLine(int argc, const char* const* argv);

} // namespace frond::cli
