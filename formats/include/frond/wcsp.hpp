#pragma once

#include <frond/model.hpp>
#include <frond/solve.hpp>
#include <frond/source.hpp>

#include <string>
#include <vector>

namespace frond {

/// A weighted problem. Each cost function is a soft table, and its tuples that cost the upper bound
/// or more are forbidden by a hard one. Both are labelled with the function's number and line.
struct WcspProblem {
    /// The first word of the file.
    std::string name;
    Model model;
    /// `x0`, `x1`, ..., each with values from 0.
    std::vector<IntVar> variables;
    /// A solution costs less than this. Only `solveWcsp` heeds it.
    Value upperBound = 0;
};

/// Reads toulbar2's format, with cost functions given as tables, shared ones too. Throws
/// `InputError` for a malformed file, a function given by a keyword, or costs that could add up to
/// more than 2^53.
WcspProblem readWcsp(const Source& source);

/// `solve`, for which an assignment that costs the upper bound or more is no solution.
Result solveWcsp(WcspProblem& problem, const SolveOptions& options = {});

} // namespace frond
