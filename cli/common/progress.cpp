#include "common/progress.hpp"

#include <unistd.h>

#include <iomanip>
#include <iostream>
#include <sstream>

namespace frond::cli {
namespace {

std::string seconds(std::chrono::duration<double> time) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(2) << time.count() << " s";
    return text.str();
}

} // namespace

Progress::Progress() : onTerminal_(isatty(STDERR_FILENO) == 1) {}

Progress::~Progress() {
    clear();
}

void Progress::clear() {
    if (shown_ > 0)
        show("");
}

void Progress::report(const std::string& text) {
    if (onTerminal_)
        show(seconds(std::chrono::steady_clock::now() - began_) + ": " + text);
}

void Progress::show(const std::string& line) {
    // Two more, for the `^C` that a terminal echoes.
    std::cerr << '\r' + std::string(shown_ + 2, ' ') + '\r' + line << std::flush;
    shown_ = line.size();
}

std::string standing(const Result& result) {
    std::ostringstream text;
    if (const std::optional<Value> objective = result.objective())
        text << "objective " << *objective;
    if (const std::optional<Value> bound = result.bound())
        text << (result.objective() ? ", " : "") << "bound " << *bound;
    if (const std::optional<double> gap = result.gap())
        text << ", gap " << std::fixed << std::setprecision(2) << 100 * *gap << '%';
    return text.str();
}

std::string summary(const Statistics& stats) {
    return seconds(stats.time) + ", " + std::to_string(stats.decisions) + " decisions, " +
           std::to_string(stats.conflicts) + " conflicts, " + std::to_string(stats.retractions) +
           " retractions";
}

} // namespace frond::cli
