#pragma once

#include <frond/bindings.hpp>
#include <frond/model.hpp>
#include <frond/solve.hpp>
#include <frond/source.hpp>

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace frond {

/// A limit for `SourceOptions::maxBytes` that suits FlatZinc.
inline constexpr std::size_t maxFlatZincBytes = std::size_t{192} << 20;

/// A variable or an array that a FlatZinc file marks for output.
struct FlatZincOutput {
    std::string name;
    /// One for each dimension of an array; none for a single variable.
    std::vector<Interval> indexSets;
    /// Row after row. A constant is a fixed variable.
    std::vector<IntVar> variables;
    /// Its values print as `true` and `false`.
    bool isBoolean = false;
    /// If its entries are sets: for each, the values that it may hold. `variables` then has a
    /// Boolean for every one of these, in order.
    std::vector<std::vector<Value>> sets{};
};

/// A FlatZinc file, ready for `solve` or `enumerate`.
struct FlatZincProblem {
    /// Its constraints are permanent.
    Model model;
    /// The options given to `readFlatZinc`, with the file's search annotations applied, solutions
    /// distinct on the outputs, and the time of reading taken off the limit. They suit only
    /// `model`.
    SolveOptions options;
    std::vector<FlatZincOutput> outputs;
    /// The variables declared as `var int`, which range over `-maxValue..maxValue`.
    std::vector<IntVar> unbounded;
    /// Annotations that were ignored, each as `file:line:column: cause`.
    std::vector<std::string> warnings;
};

/// Reads FlatZinc over integers, Booleans and sets. Returns nothing if the time limit or the stop
/// token of `options` ends the reading. Throws `InputError`.
std::optional<FlatZincProblem> readFlatZinc(const Source& source, SolveOptions options = {});

/// Whether `result` is optimal only because values are limited to `maxValue`: the objective is
/// declared without bounds, and some variable like it has run to the end of that range.
bool isUnbounded(const FlatZincProblem& problem, const Result& result);

/// The values that each of `output.sets` holds in a solution.
std::vector<std::vector<Value>> setsOf(const FlatZincOutput& output, const Result& result);

/// Writes a line such as `x = 3;` for each output, as FlatZinc solvers do. Throws `Error` if
/// `result` has no solution.
void writeFlatZincSolution(std::ostream& out, const std::vector<FlatZincOutput>& outputs,
                           const Result& result);

} // namespace frond

namespace frond::detail {

template <>
inline constexpr auto firstMembers<FlatZincOutput> =
    std::tuple{&FlatZincOutput::name, &FlatZincOutput::indexSets, &FlatZincOutput::variables,
               &FlatZincOutput::isBoolean};

} // namespace frond::detail
