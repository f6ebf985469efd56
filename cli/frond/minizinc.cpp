#include "minizinc.hpp"

#include "process.hpp"

#include <frond/flatzinc.hpp>

#include <filesystem>
#include <iostream>

namespace frond::cli {
namespace {

namespace fs = std::filesystem;

/// The configuration that was built or installed with this program, wherever both are now.
std::string solverConfiguration() {
    std::error_code error;
    const fs::path programs = fs::read_symlink("/proc/self/exe", error).parent_path();
    for (const char* data : {FROND_BIN_TO_DATA, "../share"})
        if (const fs::path file = programs / data / "minizinc/solvers/frond.msc";
            fs::exists(file, error))
            return file.lexically_normal();
    return "org.frond.frond"; // MiniZinc may know it from its own search path.
}

/// Keeps a file from being taken for a flag.
std::string asArgument(const std::string& path) {
    return path.starts_with('-') ? "./" + path : path;
}

std::optional<ProcessOutput> runMiniZinc(std::vector<std::string> arguments, std::string_view input,
                                         const std::function<bool()>& shouldStop) {
    arguments.insert(arguments.begin(), "minizinc");
    std::optional<ProcessOutput> output;
    try {
        output = runProcess(std::move(arguments), input, shouldStop);
    } catch (const std::system_error& error) {
        throw Error("minizinc cannot be run (" + error.code().message() +
                    "); MiniZinc models need it: install the package minizinc, as with "
                    "'sudo apt install minizinc'");
    }
    if (output && !output->succeeded)
        throw Error("minizinc failed:\n" +
                    output->errors.substr(0, output->errors.find_last_not_of('\n') + 1));
    return output;
}

/// In an output model that MiniZinc 2.6.4 has written to a file, `"\(x)"` shows an enum as a
/// number.
bool mayLoseEnums(const CompiledModel& model) {
    return model.outputModel.find("format(") != std::string::npos &&
           readSource(model.flatZinc.name).text.find("enum") != std::string::npos;
}

} // namespace

std::optional<CompiledModel> compileMiniZinc(const std::string& model,
                                             const std::vector<std::string>& data,
                                             const std::vector<std::string>& flags,
                                             const std::function<bool()>& shouldStop) {
    std::vector<std::string> arguments{"--solver", solverConfiguration()};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    arguments.push_back(asArgument(model));
    for (const std::string& file : data)
        arguments.push_back(asArgument(file));

    const ScratchFolder folder;
    std::vector<std::string> compiling = arguments;
    compiling.insert(compiling.end(), {"--compile", "--fzn", folder.path("model.fzn"), "--ozn",
                                       folder.path("model.ozn")});
    const std::optional<ProcessOutput> output = runMiniZinc(std::move(compiling), "", shouldStop);
    if (!output)
        return {};
    std::cerr << output->errors;
    return CompiledModel{
        decodeSource(model, folder.read("model.fzn"), {.maxBytes = maxFlatZincBytes}),
        folder.read("model.ozn"), std::move(arguments)};
}

std::string showSolution(const CompiledModel& model, const std::string& flatSolution) {
    const std::string end = "----------\n";
    const ScratchFolder folder;
    std::vector<std::string> arguments;
    if (mayLoseEnums(model)) {
        // Compile again, with a stand-in for the solver that prints the solution and quits.
        arguments = model.arguments;
        arguments.insert(arguments.end(),
                         {"--fzn-cmd", "sed", "--fzn-flag", "/^-----/q", "--fzn-flag",
                          folder.write("solution", flatSolution + end)});
    } else {
        arguments = {"--ozn-file", folder.write("model.ozn", model.outputModel)};
    }
    std::string text = runMiniZinc(std::move(arguments), flatSolution + end, [] { return false; })
                           .value_or(ProcessOutput{})
                           .out;
    if (text.ends_with(end))
        text.resize(text.size() - end.size());
    return text;
}

} // namespace frond::cli
