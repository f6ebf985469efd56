#include "shell_command.hpp"

#include "model_files.hpp"
#include "shell/commands.hpp"
#include "terminal.hpp"

#include <frond/source.hpp>

#include <unistd.h>

#include <iostream>
#include <sstream>

namespace frond::cli {
namespace {

constexpr const char* prompt = "frond> ";

bool isPartOfModel(const std::string& path) {
    return path.ends_with(".mzn") || path.ends_with(".fzn") || path.ends_with(".dzn") ||
           path.ends_with(".json");
}

/// Returns whether the line was in order. If not, it says why, after `place`.
bool runLine(Session& session, const std::string& line, const std::string& place) {
    try {
        runCommand(session, line);
        std::cout.flush();
        return true;
    } catch (const Error& error) {
        std::cerr << place << error.what() << '\n';
        return false;
    }
}

void runScript(Session& session, const Source& script, bool echo) {
    std::istringstream lines(script.text);
    std::size_t number = 0;
    std::size_t faults = 0;
    for (std::string line; !session.hasEnded() && std::getline(lines, line);) {
        if (echo)
            std::cout << prompt << line << '\n';
        const std::string place = "frond: " + script.name + ':' + std::to_string(++number) + ": ";
        faults += runLine(session, line, place) ? 0 : 1;
    }
    if (faults > 0)
        throw InputError(script.name, 0,
                         std::to_string(faults) + (faults == 1 ? " line was" : " lines were") +
                             " skipped");
}

void converse(Session& session) {
    std::cout << "Type help for the commands. Tab completes a name, and Ctrl-D leaves.\n";
    const Terminal terminal([&] { return wordsToComplete(session); });
    std::optional<std::string> line;
    while (!session.hasEnded() && (line = terminal.read(prompt)))
        runLine(session, *line, "error: ");
    if (!line)
        std::cout << '\n';
}

} // namespace

void runShell(const ShellOptions& options) {
    std::vector<std::string> modelFiles;
    std::vector<Source> scripts;
    for (const std::string& path : options.files) {
        if (isPartOfModel(path))
            modelFiles.push_back(path);
        else
            scripts.push_back(readSource(path));
    }
    Session session(modelFiles.empty() ? MiniZincProblem() : loadModelFiles(modelFiles).value(),
                    options.timeLimit, std::cout);
    if (scripts.empty() && isatty(STDIN_FILENO) != 0)
        converse(session);
    else if (scripts.empty())
        scripts.push_back(readSource("-"));
    for (const Source& script : scripts)
        runScript(session, script, options.echo);
}

} // namespace frond::cli
