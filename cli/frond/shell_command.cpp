#include "shell_command.hpp"

#include "common/console.hpp"
#include "common/interrupts.hpp"
#include "common/program.hpp"
#include "model_files.hpp"
#include "shell/commands.hpp"
#include "terminal.hpp"

#include <frond/source.hpp>

#include <unistd.h>

#include <csignal>
#include <iostream>
#include <sstream>

namespace frond::cli {
namespace {

constexpr const char* prompt = "frond> ";
constexpr std::size_t maxScriptBytes = 4 << 20;
/// A file with more is hardly a script.
constexpr std::size_t maxFaults = 100;

bool isPartOfModel(const std::string& path) {
    const std::string extension = extensionOf(path);
    return extension == ".mzn" || extension == ".fzn" || extension == ".dzn" ||
           extension == ".json" || isDimacs(path);
}

Source readScript(const std::string& path, const ShellOptions& options) {
    Source script = readSource(path, {options.encoding, maxScriptBytes});
    noteGuessedEncoding(script);
    return script;
}

/// Returns what is wrong with the line, if anything.
std::optional<std::string> runLine(Session& session, const std::string& line) {
    std::optional<std::string> fault;
    try {
        runCommand(session, line);
    } catch (const Error& error) {
        fault = error.what();
    }
    flushOutput();
    return fault;
}

/// Returns the number of faulty lines. A signal cuts its line short, and then ends the program.
std::size_t runScript(Session& session, const Source& script, bool echo) {
    std::istringstream lines(script.text);
    std::size_t number = 0;
    std::size_t faults = 0;
    for (std::string line; !session.hasEnded() && std::getline(lines, line);) {
        ++number;
        if (echo)
            std::cout << prompt << withoutControls(line) << '\n';
        const std::optional<std::string> fault = runLine(session, line);
        if (const int signal = takeInterrupt(); signal != 0)
            dieOf(signal);
        if (!fault)
            continue;
        printError("frond", InputError(script.name, number, *fault).what());
        if (++faults == maxFaults)
            throw InputError(script.name, number,
                             "stopped after " + std::to_string(faults) + " faulty lines");
    }
    return faults;
}

void converse(Session& session) {
    std::cout << "Type help for the commands. Tab completes a name, and Ctrl-D leaves.\n";
    const Terminal terminal([&] { return wordsToComplete(session); });
    std::optional<std::string> line;
    while (!session.hasEnded() && (line = terminal.read(prompt))) {
        if (const std::optional<std::string> fault = runLine(session, *line))
            printError("error", *fault);
        if (takeInterrupt() == SIGTERM)
            dieOf(SIGTERM);
    }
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
            scripts.push_back(readScript(path, options));
    }
    Session session(modelFiles.empty()
                        ? MiniZincProblem()
                        : loadModelFiles(modelFiles, {.encoding = options.encoding}).value(),
                    options.timeLimit, std::cout);
    if (scripts.empty() && isatty(STDIN_FILENO) != 0)
        converse(session);
    else if (scripts.empty())
        scripts.push_back(readScript("-", options));
    std::size_t faults = 0;
    for (const Source& script : scripts)
        faults += runScript(session, script, options.echo);
    if (faults > 0)
        throw Error(std::to_string(faults) + (faults == 1 ? " line was" : " lines were") +
                    " skipped");
}

} // namespace frond::cli
