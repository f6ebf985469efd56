#include "shell/commands.hpp"

#include <algorithm>
#include <iomanip>
#include <ostream>
#include <set>

namespace frond::cli {
namespace {

std::vector<ShellCommand> allCommands();

void help(Session& session, ExpressionReader& line) {
    constexpr int usageWidth = 34;
    line.takeRest();
    for (const ShellCommand& command : allCommands())
        session.out() << "  " << std::left << std::setw(usageWidth)
                      << std::string(command.name).append(" ").append(command.arguments)
                      << command.description << '\n';
    session.out() << R"(
A CONSTRAINT compares sums, as in 2*x + y <= 7, or is x in {1, 3..5}, allDifferent(x, y, z) or
noOverlap([x, y], [3, 2]). Join constraints by and, or, not, -> and <->.
HOW is any of weight 2.5, level 1 (0 matters most) and priority 0.7.
WHICH is a label, a number such as #3, or FILE:LINE. A line that starts with % or # is a comment.
)";
}

void quit(Session& session, ExpressionReader& line) {
    line.expectEnd();
    session.end();
}

std::vector<ShellCommand> allCommands() {
    std::vector<ShellCommand> all = changeCommands();
    for (const std::vector<ShellCommand>& more : {questionCommands(), planCommands()})
        all.insert(all.end(), more.begin(), more.end());
    all.push_back({"help", "", "Show this list", help});
    all.push_back({"quit", "", "Leave the shell", quit});
    return all;
}

/// A line that was pasted from a page may hold no-break spaces.
std::string withPlainSpaces(std::string_view typed) {
    std::string text;
    for (const char c : typed) {
        if (c == '\xA0' && text.ends_with('\xC2'))
            text.back() = ' ';
        else
            text += c;
    }
    return text;
}

/// Messages repeat parts of the line, so it may hold nothing that steers a terminal.
void requireReadable(std::string_view text) {
    constexpr std::size_t longestLine = 100'000;
    if (text.size() > longestLine)
        throw Error("the line is longer than the limit of " + std::to_string(longestLine) +
                    " bytes");
    if (withoutControls(text) != text)
        throw Error("the line holds a control character");
}

} // namespace

std::string withoutControls(std::string_view typed) {
    std::string text;
    for (const unsigned char byte : typed) {
        if (text.ends_with('\xC2') && byte < 0xA0)
            text.back() = ' ';
        else
            text += (byte < 0x20 && byte != '\t') || byte == 0x7F ? ' ' : static_cast<char>(byte);
    }
    return text;
}

void runCommand(Session& session, std::string_view typed) {
    const std::string text = withPlainSpaces(typed);
    ExpressionReader line(text, session.vocabulary());
    if (line.atEnd() || line.accept("%") || line.accept("#"))
        return;
    requireReadable(text);
    for (const ShellCommand& command : allCommands())
        if (line.accept(command.name))
            return command.run(session, line);
    throw Error("there is no command " + excerpt(line.takeWord()) + "; help lists them");
}

std::vector<std::string> wordsToComplete(Session& session) {
    std::set<std::string> words{"allDifferent", "noOverlap"};
    for (const ShellCommand& command : allCommands())
        words.emplace(command.name);
    for (const NamedVariable& each : session.vocabulary().variables()) {
        words.insert(each.name);
        if (each.valueNames)
            for (const auto& [value, name] : *each.valueNames)
                words.insert(name);
    }
    for (const ConstraintId& id : session.constraints().all())
        words.insert(session.model().label(id));
    words.erase("");
    return {words.begin(), words.end()};
}

} // namespace frond::cli
