#pragma once

#include "shell/expression_reader.hpp"
#include "shell/session.hpp"

namespace frond::cli {

/// One command of the shell. To add one, write its function and list it in a table below.
struct ShellCommand {
    std::string_view name;
    std::string_view arguments;
    std::string_view description;
    /// Reads the rest of the line to its end before it changes anything, and throws `Error`.
    void (*run)(Session& session, ExpressionReader& line);
};

/// Those that change the model, each through `Session::change`.
std::vector<ShellCommand> changeCommands();
/// Those that leave it as it is.
std::vector<ShellCommand> questionCommands();
/// Those for soft constraints and for solving.
std::vector<ShellCommand> planCommands();

/// Runs one line. If it throws `Error`, nothing has changed.
void runCommand(Session& session, std::string_view typed);
/// With a space for each character that could steer a terminal.
std::string withoutControls(std::string_view typed);
/// The names of commands, variables and constraints.
std::vector<std::string> wordsToComplete(Session& session);

} // namespace frond::cli
