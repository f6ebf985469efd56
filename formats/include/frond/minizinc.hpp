#pragma once

#include <frond/model.hpp>
#include <frond/source.hpp>

#include <chrono>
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
/// say is permanent. Search annotations are ignored.
struct MiniZincModel {
    Model model;
    /// Those of the source. `model` also has those that the compiler introduced.
    std::vector<NamedVariable> variables;
    /// Each as `file:line: cause`.
    std::vector<std::string> warnings;
};

struct MiniZincOptions {
    /// Frond as `minizinc --solver` knows it: its name, or the path of `frond.msc`.
    std::string solver = "frond";
    std::optional<std::chrono::duration<double>> timeLimit{};
    std::stop_token stopToken{};
};

/// Reads one `.fzn` file, or compiles `.mzn` files with their `.dzn` and `.json` data by the
/// program `minizinc`, which must be on the `PATH`. Returns nothing if the time limit or the stop
/// token ends the compiling. Throws `InputError`, or `Error` if the compiler cannot be run.
std::optional<MiniZincModel> loadMiniZinc(const std::vector<std::string>& paths,
                                          const MiniZincOptions& options = {});

/// A model compiled for plain solving, by `readFlatZinc`.
struct CompiledMiniZinc {
    /// Named after the model, although its lines are not the model's.
    Source flatZinc;
    /// How the model's own variables follow from those of the FlatZinc.
    std::string outputModel;
    /// What chose the solver, the flags and the files.
    std::vector<std::string> arguments;
    /// As the compiler wrote them.
    std::string warnings;
};

/// Flattens a model and its data files, with any further `flags` of the compiler. Returns nothing
/// if the time limit or the stop token ends it. Throws `Error` with the compiler's message.
std::optional<CompiledMiniZinc> compileMiniZinc(const std::vector<std::string>& paths,
                                                const std::vector<std::string>& flags = {},
                                                const MiniZincOptions& options = {});

/// Turns the text of `writeFlatZincSolution` into the output that the model was compiled for.
std::string showSolution(const CompiledMiniZinc& model, const std::string& flatSolution);

} // namespace frond
