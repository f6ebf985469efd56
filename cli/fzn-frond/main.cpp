// The output protocol of a FlatZinc solver.

#include "common/console.hpp"
#include "common/interrupts.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "common/waiting.hpp"
#include "flags.hpp"

#include <frond/flatzinc.hpp>

#include <iostream>

namespace frond::cli {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr std::string_view program = "fzn-frond";
constexpr std::string_view unknown = "=====UNKNOWN=====\n";

void printSolution(const FlatZincProblem& problem, const Result& result) {
    writeFlatZincSolution(std::cout, problem.outputs, result);
    std::cout << "----------\n";
    flushOutput();
}

void printStatistics(const FlatZincProblem& problem, const Result& result, Seconds readingTime) {
    const auto print = [](std::string_view name, auto value) {
        std::cout << "%%%mzn-stat: " << name << '=' << std::to_string(value) << '\n';
    };
    const Statistics& stats = result.stats();
    if (const std::optional<Value> objective = result.objective())
        print("objective", *objective);
    if (const std::optional<Value> bound = result.bound())
        print("objectiveBound", *bound);
    print("nodes", stats.decisions);
    print("failures", stats.conflicts);
    print("restarts", stats.restarts);
    print("solutions", stats.solutions);
    print("retractions", stats.retractions);
    print("variables", problem.model.variables().size());
    print("initTime", readingTime.count());
    print("solveTime", stats.time.count());
    std::cout << "%%%mzn-stat-end\n";
}

void logSolution(const Result& result) {
    std::cerr << program << ": solution " << result.stats().solutions;
    if (result.objective())
        std::cerr << ", " << standing(result);
    std::cerr << " after " << summary(result.stats()) << '\n';
}

/// Prints the solutions and the line that says how the search ended.
Result search(FlatZincProblem& problem, const FlatZincFlags& flags) {
    const bool optimizes = problem.model.objective().has_value();
    const bool enumerates = !optimizes && (flags.allSolutions || flags.solutionCount);
    const bool printsEach = !optimizes || flags.allSolutions || flags.intermediate;
    SolveOptions& options = problem.options;
    if (enumerates && flags.solutionCount.value_or(0) > 0)
        options.solutionLimit = flags.solutionCount;
    options.gapLimit = flags.search.gapLimit;
    if (flags.verbose)
        options.onBound = [](const Result& step) {
            std::cerr << program << ": " << standing(step) << " after " << summary(step.stats())
                      << '\n';
        };
    options.onSolution = [&](const Result& solution) {
        if (flags.verbose)
            logSolution(solution);
        if (printsEach)
            printSolution(problem, solution);
    };

    Result result = enumerates ? enumerate(problem.model, options) : solve(problem.model, options);
    const bool unbounded = isUnbounded(problem, result);
    if (!printsEach && result.hasSolution() && !unbounded)
        printSolution(problem, result);
    if (unbounded)
        std::cout << "=====UNBOUNDED=====\n";
    else if (result.status() == Status::Infeasible)
        std::cout << "=====UNSATISFIABLE=====\n";
    else if (!result.hasSolution())
        std::cout << unknown;
    else if (result.isExhaustive() && (optimizes || enumerates))
        std::cout << "==========\n";
    return result;
}

void run(const FlatZincFlags& flags) {
    const auto start = std::chrono::steady_clock::now();
    SolveOptions options{.strategy = flags.search.strategy,
                         .timeLimit = flags.search.timeLimit,
                         .seed = flags.search.seed,
                         .stopToken = stopOnInterrupt(),
                         .threads = flags.search.threads,
                         .freeSearch = flags.freeSearch};
    std::optional<FlatZincProblem> problem;
    if (const auto source = awaitSource(flags.model, {.maxBytes = maxFlatZincBytes}, options))
        problem = readFlatZinc(*source, std::move(options));
    if (!problem) {
        std::cout << unknown;
        return;
    }
    const Seconds readingTime = std::chrono::steady_clock::now() - start;
    printWarnings(program, problem->warnings);
    if (flags.verbose)
        std::cerr << program << ": read " << problem->model.variables().size() << " variables in "
                  << readingTime.count() << " s\n";

    const Result result = search(*problem, flags);
    if (flags.verbose)
        std::cerr << program << ": " << result.status() << " after " << summary(result.stats())
                  << '\n';
    if (flags.statistics)
        printStatistics(*problem, result, readingTime);
    std::cout.flush(); // Freeing a large model takes a while.
}

} // namespace
} // namespace frond::cli

int main(int argc, char** argv) {
    using namespace frond::cli;
    return runProgram(program, [&] {
        if (const std::optional<FlatZincFlags> flags = parseFlatZincFlags(argc, argv))
            run(*flags);
    });
}
