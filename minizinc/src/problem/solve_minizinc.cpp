// Compiles the user's files as they are written, and solves the result.

#include "compiler/faults.hpp"
#include "compiler/whole_numbers.hpp"

#include <frond/flatzinc.hpp>
#include <frond/minizinc.hpp>

#include <algorithm>
#include <sstream>

namespace frond {
namespace detail::minizinc {
namespace {

/// Throws `Stopped`.
MiniZincResult compileAndSolve(const std::vector<std::string>& paths,
                               const MiniZincSolveOptions& options) {
    const auto warn = [&](const std::vector<std::string>& warnings) {
        if (options.onWarning)
            std::for_each(warnings.begin(), warnings.end(), options.onWarning);
    };
    const Limits limits(options.search.timeLimit, options.search.stopToken);
    UserFiles files(paths, options.encoding);
    const Compiler compiler(
        files, {"--solver", options.solver, "--output-mode", options.json ? "json" : "item"},
        limits);
    readWholeNumbers(compiler);
    const ProcessOutput compiled = compiler.compile();
    if (!compiled.succeeded)
        throw refusal(compiler, "MiniZinc cannot compile this", compiled);
    warn(files.warnings());
    if (!compiled.errors.empty())
        warn({"minizinc says:\n" + files.inUsersTerms(compiled.errors)});

    std::optional<FlatZincProblem> problem = readCompiled(compiler, [&](const Source& flat) {
        SolveOptions search = options.search;
        search.timeLimit = limits.timeLeft();
        return readFlatZinc(flat, std::move(search));
    });
    if (!problem)
        throw Stopped();
    warn(problem->warnings);

    MiniZincResult answer;
    answer.result = solve(problem->model, problem->options);
    answer.isUnbounded = isUnbounded(*problem, answer.result);
    if (answer.result.hasSolution()) {
        std::ostringstream flatSolution;
        writeFlatZincSolution(flatSolution, problem->outputs, answer.result);
        ProcessOutput shown = compiler.show(flatSolution.str());
        if (!shown.succeeded)
            throw refusal(compiler, "MiniZinc cannot show the solution", shown);
        answer.output = std::move(shown.out);
    }
    return answer;
}

} // namespace
} // namespace detail::minizinc

MiniZincResult solveMiniZinc(const std::vector<std::string>& paths,
                             const MiniZincSolveOptions& options) {
    if (paths.empty())
        throw Error("solveMiniZinc needs a model file");
    try {
        return detail::minizinc::compileAndSolve(paths, options);
    } catch (const detail::minizinc::Stopped&) {
        return {};
    }
}

} // namespace frond
