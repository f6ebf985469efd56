#include "solve_command.hpp"

#include "common/console.hpp"
#include "common/interrupts.hpp"
#include "common/json.hpp"
#include "common/objective.hpp"
#include "common/progress.hpp"
#include "common/waiting.hpp"
#include "model_files.hpp"

#include <frond/flatzinc.hpp>
#include <frond/wcsp.hpp>

#include <cmath>
#include <iostream>
#include <span>
#include <sstream>

namespace frond::cli {
namespace {

/// What is printed, whatever the format of the model.
struct Answer {
    Status status = Status::Unknown;
    std::optional<Value> objective;
    std::optional<Value> bound;
    Statistics stats;
    /// The solution in the form that was asked for.
    std::string text;
    Json values;
    bool isUnbounded = false;
    std::optional<double> gap{};
    Value objectiveScale = 1;
};

/// An array nests by its dimensions.
Json valuesOf(const FlatZincOutput& output, const Result& result) {
    const std::vector<std::vector<Value>> sets = setsOf(output, result);
    std::size_t next = 0;
    const auto nested = [&](const auto& self, std::span<const Interval> indexSets) -> Json {
        if (indexSets.empty() && !sets.empty())
            return {{"set", sets[next++]}};
        if (indexSets.empty()) {
            const Value value = result.value(output.variables[next++]);
            return output.isBoolean ? Json(value == 1) : Json(value);
        }
        Json rows = Json::array();
        for (Value i = 0; i <= indexSets[0].max - indexSets[0].min; ++i)
            rows.push_back(self(self, indexSets.subspan(1)));
        return rows;
    };
    return output.variables.empty() && sets.empty() ? Json::array()
                                                    : nested(nested, output.indexSets);
}

Json valuesOf(const std::vector<FlatZincOutput>& outputs, const Result& result) {
    // The names are distinct, and looking each one up would take quadratic time.
    Json::object_t values;
    values.reserve(outputs.size());
    for (const FlatZincOutput& output : outputs)
        values.emplace_back(output.name, valuesOf(output, result));
    return values;
}

/// Says that the search is on, and returns a callback that reports each better objective or bound.
std::function<void(const Result&)> reportObjectives(Progress& progress) {
    progress.report("looking for a solution");
    return [&progress](const Result& solution) {
        if (solution.objective())
            progress.report(standing(solution) + " (Ctrl-C stops here)");
    };
}

Answer answerOf(const Result& result, bool isUnbounded) {
    if (!isUnbounded)
        return {result.status(), result.objective(), result.bound(), result.stats(), {}, {},
                false,           result.gap()};
    printNote("frond", "the objective is unbounded");
    return {Status::Feasible, result.objective(), {}, result.stats(), {}, {}, true};
}

SolveOptions searchOptions(const SearchFlags& flags) {
    return {.strategy = flags.strategy,
            .timeLimit = flags.timeLimit,
            .seed = flags.seed,
            .stopToken = stopOnInterrupt(),
            .threads = flags.threads,
            .freeSearch = true,
            .gapLimit = flags.gapLimit};
}

Answer solveFlatZinc(const SolveCommandOptions& command) {
    if (!command.data.empty())
        throw InputError(command.data.front(), 0, "a FlatZinc model takes no data file");
    SolveOptions search = searchOptions(command.search);
    std::optional<FlatZincProblem> problem;
    if (const auto source =
            awaitSource(command.model, {command.encoding, maxFlatZincBytes}, search))
        problem = readFlatZinc(*source, search);
    if (!problem)
        return {};
    printWarnings("frond", problem->warnings);
    const Result result = [&] {
        Progress progress;
        SolveOptions options = problem->options;
        options.onSolution = options.onBound = reportObjectives(progress);
        return solve(problem->model, options);
    }();
    Answer answer = answerOf(result, isUnbounded(*problem, result));
    if (result.hasSolution() && command.json) {
        answer.values = valuesOf(problem->outputs, result);
    } else if (result.hasSolution()) {
        std::ostringstream text;
        writeFlatZincSolution(text, problem->outputs, result);
        answer.text = text.str();
    }
    return answer;
}

Answer solveMiniZinc(const SolveCommandOptions& command) {
    std::vector<std::string> paths{command.model};
    paths.insert(paths.end(), command.data.begin(), command.data.end());
    const MiniZincResult found = [&] {
        Progress progress;
        MiniZincSolveOptions options{searchOptions(command.search), solverConfiguration(),
                                     command.json};
        options.encoding = command.encoding;
        options.search.onSolution = options.search.onBound = reportObjectives(progress);
        options.onWarning = [&](const std::string& warning) {
            progress.clear();
            printWarnings("frond", {warning});
        };
        return frond::solveMiniZinc(paths, options);
    }();
    Answer answer = answerOf(found.result, found.isUnbounded);
    answer.text = found.output;
    answer.objectiveScale = found.objectiveScale;
    // What the model traces comes first, as comments.
    if (const std::size_t start = ('\n' + found.output).find("\n{");
        command.json && start != std::string::npos)
        answer.values = Json::parse(found.output.substr(start));
    return answer;
}

Answer solveWeighted(const SolveCommandOptions& command) {
    if (!command.data.empty())
        throw InputError(command.data.front(), 0, "a weighted problem takes no data file");
    if (command.search.gapLimit)
        throw Error("--gap is for an objective; a .wcsp file takes --sufficient-cost");
    WcspProblem problem = readWcsp(readSource(command.model, {command.encoding}));
    Progress progress;
    progress.report("looking for a solution");
    SolveOptions options = searchOptions(command.search);
    options.sufficientCost = command.sufficientCost;
    options.onSolution = [&](const Result& solution) {
        progress.report("cost " + std::to_string(Value(solution.cost())) + " (Ctrl-C stops here)");
    };
    const Result result = solveWcsp(problem, options);
    Answer answer{result.status(), {}, {}, result.stats(), {}, {}};
    if (!result.hasSolution())
        return answer;
    answer.objective = Value(result.cost());
    if (result.status() == Status::Optimal)
        answer.bound = answer.objective;
    Json::object_t values;
    for (const IntVar& variable : problem.variables) {
        values.emplace_back(variable.name(), result.value(variable));
        answer.text += variable.name() + " = " + std::to_string(result.value(variable)) + '\n';
    }
    answer.values = std::move(values);
    return answer;
}

Answer solveFormula(const SolveCommandOptions& command) {
    std::vector<std::string> paths{command.model};
    paths.insert(paths.end(), command.data.begin(), command.data.end());
    DimacsProblem problem = loadDimacs(paths, command.encoding);
    Progress progress;
    progress.report("looking for a solution");
    const Result result = solve(problem.model, searchOptions(command.search));
    Answer answer = answerOf(result, false);
    if (!result.hasSolution())
        return answer;
    Json::object_t values;
    values.reserve(problem.variables.size());
    for (const IntVar& variable : problem.variables) {
        const bool isOn = result.value(variable) == 1;
        values.emplace_back(variable.name(), isOn);
        answer.text += variable.name() + (isOn ? " = true\n" : " = false\n");
    }
    answer.values = std::move(values);
    return answer;
}

void printForProgram(const Answer& answer) {
    Json json;
    json["status"] = toJson(answer.status);
    json["objective"] =
        answer.objective ? unscaled(*answer.objective, answer.objectiveScale) : Json();
    json["bound"] = answer.bound ? unscaled(*answer.bound, answer.objectiveScale) : Json();
    json["gap"] = answer.gap ? Json(*answer.gap) : Json();
    json["unbounded"] = answer.isUnbounded;
    json["values"] = answer.values;
    json["stats"] = toJson(answer.stats);
    printJson(json);
}

void printForPerson(const Answer& answer) {
    std::cout << "Status:    " << highlighted(answer.status) << '\n';
    if (answer.objective)
        std::cout << "Objective: " << unscaled(*answer.objective, answer.objectiveScale) << '\n';
    if (answer.bound && answer.status != Status::Optimal)
        std::cout << "Bound:     " << unscaled(*answer.bound, answer.objectiveScale) << '\n';
    if (answer.gap && answer.status != Status::Optimal)
        std::cout << "Gap:       " << std::round(*answer.gap * 10'000) / 100 << "%\n";
    std::cout << "Search:    " << summary(answer.stats) << '\n';
    if (!answer.text.empty())
        std::cout << '\n' << answer.text;
}

Answer solveByFormat(const SolveCommandOptions& command) {
    const std::string extension = extensionOf(command.model);
    if (extension == ".wcsp")
        return solveWeighted(command);
    if (command.sufficientCost)
        throw Error("--sufficient-cost is for .wcsp files");
    if (isDimacs(command.model))
        return solveFormula(command);
    if (extension == ".mzn")
        return solveMiniZinc(command);
    if (extension == ".fzn" || command.model == "-")
        return solveFlatZinc(command);
    if (extension == ".json")
        throw InputError(command.model, 0,
                         "data comes after its .mzn file, and FlatZinc in JSON is not read; for "
                         "FlatZinc, compile the model with '--fzn-format fzn'");
    throw InputError(command.model, 0,
                     "the name of a model must end in .mzn, .fzn or .wcsp, or in .cnf or .dimacs");
}

} // namespace

void runSolve(const SolveCommandOptions& options) {
    const Answer answer = solveByFormat(options);
    if (options.json)
        printForProgram(answer);
    else
        printForPerson(answer);
}

} // namespace frond::cli
