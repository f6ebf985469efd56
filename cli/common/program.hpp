#pragma once

#include <functional>
#include <string_view>

namespace frond::cli {

/// Throws `Error` if anything written to standard output so far was lost.
void flushOutput();

/// Runs the body of a program and gives its exit status: 0 for any answer; 2 for an `Error` (bad
/// usage or input) or a failed write; 1 for want of memory or a fault of our own. The cause goes to
/// standard error after the program's name.
int runProgram(std::string_view name, const std::function<void()>& body);

} // namespace frond::cli
