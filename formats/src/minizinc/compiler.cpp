#include "minizinc/compiler.hpp"

#include <frond/flatzinc.hpp>
#include <frond/minizinc.hpp>

#include <algorithm>
#include <sstream>
#include <system_error>

namespace frond {

using namespace detail;

namespace {

using minizinc::UserFiles;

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

/// In an output model that MiniZinc 2.6.4 has written to a file, `"\(x)"` shows an enum as a
/// number.
bool mayLoseEnums(const UserFiles& files) {
    return files.folder().read("model.ozn").find("format(") != std::string::npos &&
           files.all().front().source.text.find("enum") != std::string::npos;
}

/// Turns the text of `writeFlatZincSolution` into the output that the model was compiled for, with
/// these `flags`.
std::string showSolution(const UserFiles& files, const std::vector<std::string>& flags,
                         const std::string& flatSolution) {
    const std::string end = "----------\n";
    std::vector<std::string> arguments{"--ozn-file", files.folder().path("model.ozn")};
    if (mayLoseEnums(files)) {
        // Compile again, with a stand-in for the solver that prints the solution and quits.
        arguments = flags;
        arguments.insert(arguments.end(), files.given().begin(), files.given().end());
        arguments.insert(arguments.end(),
                         {"--fzn-cmd", "sed", "--fzn-flag", "/^-----/q", "--fzn-flag",
                          files.folder().write("solution", flatSolution + end)});
    }
    ProcessOutput output = runMiniZinc(std::move(arguments), flatSolution + end, {{}, {}}).value();
    if (!output.succeeded)
        throw files.refusal("MiniZinc cannot show the solution", output.errors);
    if (output.out.ends_with(end))
        output.out.resize(output.out.size() - end.size());
    return std::move(output.out);
}

std::optional<FlatZincProblem> readCompiled(const UserFiles& files, SolveOptions options,
                                            const Limits& limits) {
    return files.readCompiled([&](Source flat) {
        flat.name = files.all().front().source.name;
        if (options.timeLimit)
            options.timeLimit = std::max(Limits::Seconds(0), *options.timeLimit - limits.elapsed());
        return readFlatZinc(flat, std::move(options));
    });
}

} // namespace

std::optional<ProcessOutput> minizinc::runCompiler(std::vector<std::string> arguments,
                                                   const UserFiles& files, const Limits& limits) {
    const ScratchFolder& folder = files.folder();
    arguments.insert(arguments.end(), files.given().begin(), files.given().end());
    arguments.insert(arguments.end(), {"--compile", "--fzn", folder.path("model.fzn"), "--ozn",
                                       folder.path("model.ozn")});
    return runMiniZinc(std::move(arguments), "", limits);
}

MiniZincResult solveMiniZinc(const std::vector<std::string>& paths,
                             const MiniZincSolveOptions& options) {
    if (paths.empty())
        throw Error("solveMiniZinc needs a model file");
    const Limits limits(options.search.timeLimit, options.search.stopToken);
    UserFiles files(paths);
    files.copyAsWritten();
    const std::vector<std::string> flags{"--solver", options.solver, "--output-mode",
                                         options.json ? "json" : "item"};
    const std::optional<ProcessOutput> compiled = minizinc::runCompiler(flags, files, limits);
    if (!compiled)
        return {};
    if (!compiled->succeeded)
        throw files.refusal("MiniZinc cannot compile this", compiled->errors);
    if (options.onWarning && !compiled->errors.empty())
        options.onWarning("minizinc says:\n" + files.inUsersTerms(compiled->errors));
    std::optional<FlatZincProblem> problem = readCompiled(files, options.search, limits);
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
        answer.output = showSolution(files, flags, flatSolution.str());
    }
    return answer;
}

} // namespace frond
