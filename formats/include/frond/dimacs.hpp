#pragma once

#include <frond/model.hpp>
#include <frond/source.hpp>

#include <string>
#include <vector>

namespace frond {

/// A formula in conjunctive normal form, such as a feature model. Each clause is one retractable
/// constraint, which answers cite as a rule: "Turbo requires Petrol or Diesel".
struct DimacsProblem {
    Model model;
    /// Variable n of the file is at index n - 1. A comment `c n NAME` names it, and otherwise it
    /// is `xn`. No two have the same name.
    std::vector<BoolVar> variables;
    /// Each as `file:line: cause`.
    std::vector<std::string> warnings;
};

/// Reads DIMACS CNF. Throws `InputError` for a malformed file.
DimacsProblem readDimacs(const Source& source);

} // namespace frond
