// Compiles the user's files as they are written, and solves the result.

#include "compiler/faults.hpp"
#include "compiler/project.hpp"

#include <frond/flatzinc.hpp>
#include <frond/minizinc.hpp>

#include <algorithm>
#include <sstream>

namespace frond {
namespace detail::minizinc {
namespace {

/// A search that uses up the limits still gets its solution shown, which can take another
/// compilation.
Limits limitsOfOutput(const Limits& limits, Limits::Seconds compileTime) {
    const Limits::Seconds grace = Limits::Seconds(1) + 2 * compileTime;
    if (limits.stopToken().stop_requested())
        return {grace, {}};
    const std::optional<Limits::Seconds> left = limits.timeLeft();
    return {left ? std::optional(std::max(*left, grace)) : std::nullopt, limits.stopToken()};
}

/// Throws `Stopped`.
MiniZincResult compileAndSolve(const std::vector<std::string>& paths,
                               const MiniZincSolveOptions& options) {
    const auto warn = [&](const std::vector<std::string>& warnings) {
        if (options.onWarning)
            std::for_each(warnings.begin(), warnings.end(), options.onWarning);
    };
    const Limits limits(options.search.timeLimit, options.search.stopToken);
    Project project(paths, options.encoding,
                    {"--solver", options.solver, "--output-mode", options.json ? "json" : "item"},
                    limits);
    const Compilation compiled = project.compileAsWritten(limits);
    const Limits::Seconds compileTime = limits.elapsed();
    warn(project.files().warnings());
    if (!compiled.messages.empty())
        warn({"minizinc says:\n" + project.files().inUsersTerms(compiled.messages)});

    std::optional<FlatZincProblem> problem =
        readCompiled(project.compiler(limits), compiled.flat, [&](const Source& flat) {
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
    answer.objectiveScale = compiled.objectiveScale;
    if (!answer.result.hasSolution())
        return answer;
    std::ostringstream flatSolution;
    writeFlatZincSolution(flatSolution, problem->outputs, answer.result);
    try {
        const Compiler compiler = project.compiler(limitsOfOutput(limits, compileTime));
        ProcessOutput shown =
            compiler.show(project.draft(), compiled.outputModel, flatSolution.str());
        if (!shown.succeeded)
            throw refusal(compiler, "MiniZinc cannot show the solution", shown.errors);
        answer.output = std::move(shown.out);
    } catch (const Stopped&) {
        warn({"stopped while MiniZinc was writing the model's output"});
        answer.output = options.json ? "" : flatSolution.str();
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
