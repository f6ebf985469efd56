// Runs the `minizinc` program with Frond's library. Its warnings go to standard error. If it is
// missing or fails, these throw `Error` with what to install or with its message.
#pragma once

#include <frond/source.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace frond::cli {

struct CompiledModel {
    /// Named after the model, although its lines are not the model's.
    Source flatZinc;
    /// How the model's own variables follow from those of the FlatZinc.
    std::string outputModel;
    /// What chose the solver, the flags and the files.
    std::vector<std::string> arguments;
};

/// Flattens a model and its data files, with any further `flags` of the compiler. Returns nothing
/// if `shouldStop` ends it early.
std::optional<CompiledModel> compileMiniZinc(const std::string& model,
                                             const std::vector<std::string>& data,
                                             const std::vector<std::string>& flags,
                                             const std::function<bool()>& shouldStop);

/// Turns the text of `writeFlatZincSolution` into the output that the model was compiled for.
std::string showSolution(const CompiledModel& model, const std::string& flatSolution);

} // namespace frond::cli
