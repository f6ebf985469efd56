#pragma once

// Models with known answers, and small tools for tests that are written by hand.

#include "support/oracle.hpp"

#include <frond/model.hpp>

#include <optional>
#include <sstream>

namespace frond::test {

using Ids = std::vector<ConstraintId>;
using Intervals = std::vector<Interval>;

/// An empty model that verifies each explanation where it is made.
Model checkingModel();
Variables intVars(Model& model, std::size_t count, Value min, Value max);

/// Propagates, and tells whether that leaves exactly `min..max` in the domain of `x`.
bool propagatesTo(Model& model, const IntVar& x, Value min, Value max);
/// The constraints that `why` names, or nothing if the claim does not hold.
std::optional<Ids> blamed(Model& model, const Constraint& claim);
/// Likewise for `whyInfeasible`.
std::optional<Ids> conflict(Model& model);

/// Posts one `!=` for each pair. With one variable more than values, these are the pigeonholes:
/// infeasible, hard to prove so without a sum, and feasible without any one of the constraints.
Ids postPairwiseDifferent(Model& model, const Variables& variables);
/// The row of the queen in each column. 6, 7 and 8 queens have 4, 40 and 92 solutions.
Variables postQueens(Model& model, std::size_t count);
/// Minimises the length of a Golomb ruler, and returns its marks. The shortest rulers with 5, 6
/// and 7 marks have lengths 11, 17 and 25.
Variables postGolombRuler(Model& model, std::size_t marks);

/// A branching that offers each decision once, in order, skipping those already settled.
std::function<std::optional<Constraint>()> scripted(std::vector<Condition> decisions);
/// A branching that gives the first variable that is not fixed its smallest value.
std::function<std::optional<Constraint>()> firstUnfixed(const Variables& variables);

template <class Printable>
std::string printed(const Printable& printable) {
    std::ostringstream out;
    out << printable;
    return out.str();
}

inline bool mentions(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

} // namespace frond::test
