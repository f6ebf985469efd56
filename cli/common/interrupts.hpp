#pragma once

#include <stop_token>

namespace frond::cli {

/// A token that the next Ctrl-C or SIGTERM stops. Another signal, a second or more after that one,
/// ends the program, unless a new token was taken in between. Read the input before the first call,
/// so that Ctrl-C still ends a program that waits for some.
std::stop_token stopOnInterrupt();

} // namespace frond::cli
