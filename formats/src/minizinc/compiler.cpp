#include "minizinc/compiler.hpp"

#include <frond/flatzinc.hpp>
#include <frond/minizinc.hpp>

#include <system_error>

namespace frond {

using namespace detail;

namespace {

std::optional<ProcessOutput> runMiniZinc(std::vector<std::string> arguments, std::string_view input,
                                         const Limits& limits) {
    arguments.insert(arguments.begin(), "minizinc");
    try {
        return runProcess(std::move(arguments), input, [&] { return limits.reached(); });
    } catch (const std::system_error& error) {
        throw Error("minizinc cannot be run (" + error.code().message() +
                    "); MiniZinc models need it: install the package minizinc, as with "
                    "'sudo apt install minizinc'");
    }
}

void requireSuccess(const ProcessOutput& output) {
    if (!output.succeeded)
        throw Error("minizinc failed:\n" +
                    output.errors.substr(0, output.errors.find_last_not_of('\n') + 1));
}

/// In an output model that MiniZinc 2.6.4 has written to a file, `"\(x)"` shows an enum as a
/// number.
bool mayLoseEnums(const CompiledMiniZinc& model) {
    return model.outputModel.find("format(") != std::string::npos &&
           readSource(model.flatZinc.name).text.find("enum") != std::string::npos;
}

} // namespace

std::optional<ProcessOutput> minizinc::runCompiler(std::vector<std::string> arguments,
                                                   const ScratchFolder& folder,
                                                   const Limits& limits) {
    arguments.insert(arguments.end(), {"--compile", "--fzn", folder.path("model.fzn"), "--ozn",
                                       folder.path("model.ozn")});
    return runMiniZinc(std::move(arguments), "", limits);
}

std::optional<CompiledMiniZinc> compileMiniZinc(const std::vector<std::string>& paths,
                                                const std::vector<std::string>& flags,
                                                const MiniZincOptions& options) {
    if (paths.empty())
        throw Error("compileMiniZinc needs a model file");
    std::vector<std::string> arguments{"--solver", options.solver};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    for (const std::string& path : paths)
        arguments.push_back(path.starts_with('-') ? "./" + path : path); // Or it would be a flag.

    const ScratchFolder folder;
    const std::optional<ProcessOutput> output =
        minizinc::runCompiler(arguments, folder, {options.timeLimit, options.stopToken});
    if (!output)
        return {};
    requireSuccess(*output);
    return CompiledMiniZinc{
        decodeSource(paths.front(), folder.read("model.fzn"), {.maxBytes = maxFlatZincBytes}),
        folder.read("model.ozn"), std::move(arguments), output->errors};
}

std::string showSolution(const CompiledMiniZinc& model, const std::string& flatSolution) {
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
    ProcessOutput output = runMiniZinc(std::move(arguments), flatSolution + end, {{}, {}}).value();
    requireSuccess(output);
    if (output.out.ends_with(end))
        output.out.resize(output.out.size() - end.size());
    return std::move(output.out);
}

} // namespace frond
