#include "minizinc/compiler.hpp"

#include <frond/flatzinc.hpp>
#include <frond/minizinc.hpp>

#include <algorithm>
#include <sstream>
#include <system_error>

namespace frond {

using namespace detail;

namespace {

/// A model compiled for plain solving.
struct CompiledMiniZinc {
    /// Named after the model, although its lines are not the model's.
    Source flatZinc;
    /// How the model's own variables follow from those of the FlatZinc.
    std::string outputModel;
    /// What chose the solver, the form of the output and the files.
    std::vector<std::string> arguments;
    std::string warnings;
};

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

std::string messagesOf(const ProcessOutput& output) {
    return output.errors.substr(0, output.errors.find_last_not_of('\n') + 1);
}

void requireSuccess(const ProcessOutput& output) {
    if (!output.succeeded)
        throw Error("minizinc failed:\n" + messagesOf(output));
}

/// In an output model that MiniZinc 2.6.4 has written to a file, `"\(x)"` shows an enum as a
/// number.
bool mayLoseEnums(const CompiledMiniZinc& model) {
    return model.outputModel.find("format(") != std::string::npos &&
           readSource(model.flatZinc.name).text.find("enum") != std::string::npos;
}

/// Returns nothing if the limits are reached first.
std::optional<CompiledMiniZinc> compileMiniZinc(const std::vector<std::string>& paths,
                                                const MiniZincSolveOptions& options,
                                                const Limits& limits) {
    std::vector<std::string> arguments{"--solver", options.solver, "--output-mode",
                                       options.json ? "json" : "item"};
    for (const std::string& path : paths)
        arguments.push_back(path.starts_with('-') ? "./" + path : path); // Or it would be a flag.

    const ScratchFolder folder;
    const std::optional<ProcessOutput> output = minizinc::runCompiler(arguments, folder, limits);
    if (!output)
        return {};
    requireSuccess(*output);
    return CompiledMiniZinc{
        decodeSource(paths.front(), folder.read("model.fzn"), {.maxBytes = maxFlatZincBytes}),
        folder.read("model.ozn"), std::move(arguments), messagesOf(*output)};
}

/// Turns the text of `writeFlatZincSolution` into the output that the model was compiled for.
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

std::optional<FlatZincProblem> readCompiled(const CompiledMiniZinc& model, SolveOptions options,
                                            const Limits& limits) {
    if (options.timeLimit)
        options.timeLimit = std::max(Limits::Seconds(0), *options.timeLimit - limits.elapsed());
    try {
        return readFlatZinc(model.flatZinc, std::move(options));
    } catch (const InputError& error) {
        // A place in the compiled text would mean nothing to the user.
        throw InputError(model.flatZinc.name, 0, error.cause());
    }
}

} // namespace

std::optional<ProcessOutput> minizinc::runCompiler(std::vector<std::string> arguments,
                                                   const ScratchFolder& folder,
                                                   const Limits& limits) {
    arguments.insert(arguments.end(), {"--compile", "--fzn", folder.path("model.fzn"), "--ozn",
                                       folder.path("model.ozn")});
    return runMiniZinc(std::move(arguments), "", limits);
}

MiniZincResult solveMiniZinc(const std::vector<std::string>& paths,
                             const MiniZincSolveOptions& options) {
    if (paths.empty())
        throw Error("solveMiniZinc needs a model file");
    const Limits limits(options.search.timeLimit, options.search.stopToken);
    const std::optional<CompiledMiniZinc> compiled = compileMiniZinc(paths, options, limits);
    if (!compiled)
        return {};
    if (options.onWarning && !compiled->warnings.empty())
        options.onWarning("minizinc says:\n" + compiled->warnings);
    std::optional<FlatZincProblem> problem = readCompiled(*compiled, options.search, limits);
    if (!problem)
        return {};
    if (options.onWarning)
        std::for_each(problem->warnings.begin(), problem->warnings.end(), options.onWarning);

    MiniZincResult answer;
    answer.result = solve(problem->model, problem->options);
    answer.isUnbounded = isUnbounded(*problem, answer.result);
    if (answer.result.hasSolution()) {
        std::ostringstream flatSolution;
        writeFlatZincSolution(flatSolution, problem->outputs, answer.result);
        answer.output = showSolution(*compiled, flatSolution.str());
    }
    return answer;
}

} // namespace frond
