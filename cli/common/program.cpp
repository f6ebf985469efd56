#include "common/program.hpp"

#include "common/console.hpp"
#include "common/interrupts.hpp"

#include <frond/error.hpp>

#include <csignal>
#include <iostream>
#include <new>

namespace frond::cli {

void flushOutput() {
    if (!std::cout.flush())
        throw Error("standard output cannot be written");
}

int runProgram(std::string_view name, const std::function<void()>& body) {
    // A closed pipe, or a limit on file size, is then a failed write like any other.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    tidyUpOnSignals();
    try {
        body();
        flushOutput();
        return 0;
    } catch (const Error& error) {
        printError(name, error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        printError(name, "out of memory");
    } catch (const std::exception& fault) {
        printError(name, std::string("internal error: ") + fault.what());
    }
    return 1;
}

} // namespace frond::cli
