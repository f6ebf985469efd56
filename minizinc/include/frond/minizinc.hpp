#pragma once

#include <frond/bindings.hpp>
#include <frond/model.hpp>
#include <frond/solve.hpp>
#include <frond/source.hpp>

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace frond {

/// A variable as a model file spells it.
struct NamedVariable {
    /// Such as `slot[Lunch]`. Two names may stand for one variable.
    std::string name;
    IntVar variable;
    /// The names of its values, if it is a Boolean or ranges over an enumeration; else null.
    std::shared_ptr<const std::map<Value, std::string>> valueNames{};
};

/// A model file, ready for questions. Each constraint of `model` is one constraint of the source,
/// or one instance of a `forall`, and answers about it use the file's words. What the declarations
/// say is permanent. Search annotations are ignored. Solves and questions run the compiler again,
/// to confirm their answers against the model as written.
struct MiniZincProblem {
    Model model;
    /// Those of the source. `model` also has those that the compiler introduced.
    std::vector<NamedVariable> variables;
    /// The variables declared as `var int`, which range over `-maxValue..maxValue`.
    std::vector<IntVar> unbounded;
    /// Each as `file:line: cause`, or without the line if it speaks of the whole file.
    std::vector<std::string> warnings;
    /// The members of its enumerations.
    std::map<std::string, Value> constants{};
    /// The objective of `model` is that of the source times this, which is 1 unless that has
    /// decimal constants.
    Value objectiveScale = 1;
};

/// For `loadMiniZinc`.
struct MiniZincOptions {
    /// Frond as `minizinc --solver` knows it: its name, or the path of `frond.msc`.
    std::string solver = "frond";
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
    /// As in `SourceOptions`, for every file.
    std::string encoding{};
};

/// Reads one `.fzn` file, or compiles `.mzn` files with their `.dzn` and `.json` data by the
/// program `minizinc`, which must be on the `PATH`. Returns nothing if the time limit or the stop
/// token ends the compiling. Throws `InputError`, or `Error` if the compiler cannot be run.
std::optional<MiniZincProblem> loadMiniZinc(const std::vector<std::string>& paths,
                                            const MiniZincOptions& options = {});

/// Whether `result` is optimal only because values are limited to `maxValue`: a variable of the
/// objective is declared without bounds, and has run to the end of that range.
bool isUnbounded(const MiniZincProblem& problem, const Result& result);

/// For `solveMiniZinc`.
struct MiniZincSolveOptions {
    /// The time limit includes compiling. Leave out the options that name variables.
    SolveOptions search{};
    /// As in `MiniZincOptions`.
    std::string solver = "frond";
    /// Gives the output variables as a JSON object, in place of the model's `output` item.
    bool json = false;
    /// Called before the search with what the compiler said, for each annotation that is ignored,
    /// and for each encoding that was guessed.
    std::function<void(const std::string&)> onWarning{};
    /// As in `SourceOptions`, for every file.
    std::string encoding{};
};

/// What `solveMiniZinc` found.
struct MiniZincResult {
    /// The status, the objective, its bound and the statistics.
    Result result;
    /// See `frond::isUnbounded`.
    bool isUnbounded = false;
    /// The solution as MiniZinc prints it. Empty if there is none. If the limits end that step, it
    /// has the variables as FlatZinc prints them, or with `json` nothing, and there is a warning.
    std::string output;
    /// The objective and the bound of `result` are the model's times this, which is 1 unless its
    /// objective has decimal constants.
    Value objectiveScale = 1;
};

/// Compiles `.mzn` files with their data by the program `minizinc`, and solves them by their search
/// annotations. Unlike `loadMiniZinc`, it lets the compiler simplify, so it is faster but cannot
/// explain. Throws `InputError`, or `Error` if the compiler cannot be run.
MiniZincResult solveMiniZinc(const std::vector<std::string>& paths,
                             const MiniZincSolveOptions& options = {});

} // namespace frond

namespace frond::detail {

template <>
inline constexpr auto firstMembers<MiniZincProblem> =
    std::tuple{&MiniZincProblem::model, &MiniZincProblem::variables, &MiniZincProblem::unbounded,
               &MiniZincProblem::warnings};
template <>
inline constexpr auto firstMembers<MiniZincResult> =
    std::tuple{&MiniZincResult::result, &MiniZincResult::isUnbounded, &MiniZincResult::output};

} // namespace frond::detail
