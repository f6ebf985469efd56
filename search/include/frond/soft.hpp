#pragma once

#include <frond/model.hpp>

#include <optional>
#include <string>
#include <vector>

namespace frond {

/// How much a soft constraint matters; `SolveOptions::criterion` says which members count.
///
/// Weights, costs and degrees are exact decimals, so 0.1 + 0.2 ties with 0.3. One that is negative,
/// above 2^53 or has more than nine decimal places throws `Error`.
struct Importance {
    /// What it costs to give the constraint up. The costs of a table are multiplied by it.
    double weight = 1;
    /// Level 0 is the most important: no sum of weights at later levels makes up for a loss there.
    unsigned level = 0;
    /// Within 0..1; by default the weight. Under the fuzzy criteria a constraint is met at least to
    /// the degree `1 - priority`, whatever the solution.
    std::optional<double> priority{};
};

/// Adds a constraint that `solve` may give up. It prunes no domain, and is in no explanation and
/// not among `Model::constraints`. The model retracts, reinstates and erases it like any other.
ConstraintId postSoft(Model& model, const Constraint& constraint, const Importance& importance = {},
                      std::string label = {});

/// A tuple with its cost or its degree.
struct RatedRow {
    std::vector<Value> values;
    double rating = 0;
};

/// Adds a soft table in which each row has a cost, and all other tuples cost `otherwise`. Of equal
/// rows the last counts. It is met in full at cost 0, which is what `Model::constraint` says of it.
ConstraintId postCosts(Model& model, const std::vector<IntVar>& variables,
                       const std::vector<RatedRow>& rows, double otherwise,
                       const Importance& importance = {}, std::string label = {});
/// The same with degrees of satisfaction within 0..1. The degree d is the cost `1 - d`.
ConstraintId postDegrees(Model& model, const std::vector<IntVar>& variables,
                         const std::vector<RatedRow>& rows, double otherwise,
                         const Importance& importance = {}, std::string label = {});

/// Changes the importance of a soft constraint, posted or retracted. Throws `Error` for a hard one.
void reweight(Model& model, const ConstraintId& id, const Importance& importance);

/// Those that are posted now, in order of posting.
std::vector<ConstraintId> softConstraints(const Model& model);

} // namespace frond
