#include "common/console.hpp"

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <sstream>

namespace frond::cli {
namespace {

/// The codes of ECMA-48.
enum class Colour { Red = 31, Green = 32, Yellow = 33, Cyan = 36 };

std::string_view environmentValue(const char* name) {
    const char* value = std::getenv(name);
    return value ? value : "";
}

/// Writes `parts`, in colour if the file `descriptor` may have it.
template <class... Parts>
std::string paint(int descriptor, Colour colour, const Parts&... parts) {
    std::ostringstream text;
    (text << ... << parts);
    if (isatty(descriptor) != 1 || !environmentValue("NO_COLOR").empty() ||
        environmentValue("TERM") == "dumb")
        return text.str();
    return "\x1B[1;" + std::to_string(static_cast<int>(colour)) + 'm' + text.str() + "\x1B[0m";
}

} // namespace

void printError(std::string_view program, std::string_view text) {
    std::cerr << paint(STDERR_FILENO, Colour::Red, program, ':') << ' ' << text << '\n';
}

void printWarnings(std::string_view program, const std::vector<std::string>& texts) {
    for (const std::string& text : texts)
        std::cerr << paint(STDERR_FILENO, Colour::Yellow, program, ": warning:") << ' ' << text
                  << '\n';
}

void printNote(std::string_view program, std::string_view text) {
    std::cerr << paint(STDERR_FILENO, Colour::Cyan, program, ": note:") << ' ' << text << '\n';
}

std::string highlighted(Status status) {
    const Colour colour = status == Status::Infeasible ? Colour::Red
                          : status == Status::Unknown  ? Colour::Yellow
                                                       : Colour::Green;
    return paint(STDOUT_FILENO, colour, status);
}

} // namespace frond::cli
