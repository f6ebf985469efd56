#pragma once

#include <stop_token>

namespace frond::cli {

/// A token that Ctrl-C or SIGTERM stops. Another signal, a second or more after that one, ends the
/// program. Read the input before the first call, so that Ctrl-C still ends a program that waits
/// for some.
std::stop_token stopOnInterrupt();

/// For a program that goes on after a search: returns the signal that stopped it, or 0. The next
/// token is a fresh one, and until it is taken SIGTERM ends the program.
int takeInterrupt();

/// Has each signal that would end the program first wait for its child processes to clean up.
void tidyUpOnSignals();

/// Ends the program as the signal would have without a handler, after the same wait.
void dieOf(int signal);

} // namespace frond::cli
