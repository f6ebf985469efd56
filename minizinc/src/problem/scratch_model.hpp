#pragma once

#include "problem/workshop.hpp"

#include <unordered_set>

namespace frond::detail::minizinc {

/// What the variables of a loaded model are.
struct Census {
    /// The user's. Of several keys for one variable, `keyOf` has the first.
    std::map<VariableKey, IntVar> variables;
    std::unordered_map<VarId, VariableKey> keyOf;
    std::map<VariableKey, std::string> names;
    Value objectiveScale = 1;
    /// Switches and the compiler's variables, which mean nothing in another compilation.
    std::unordered_set<VarId> introduced;
};

/// One part as a model of its own. It also takes constraints on the variables of the loaded model.
class ScratchModel {
public:
    using Definitions = std::vector<std::shared_ptr<const Definition>>;
    /// Variables, each with its place in a row of values.
    using Columns = std::vector<std::pair<IntVar, std::size_t>>;

    /// Without a part it has no constraints. The other two must outlive it.
    ScratchModel(Part part, const ModelState& loaded, const Census& census);
    ScratchModel(const ScratchModel&) = delete;
    ScratchModel& operator=(const ScratchModel&) = delete;

    [[nodiscard]] const FlatPart& part() const { return *part_; }
    [[nodiscard]] Model& model() { return model_; }
    [[nodiscard]] IntVar variableOf(const flatzinc::Expr& scalar) const {
        return variableOf_(scalar);
    }
    /// Throws `Error` if there is none.
    IntVar counterpartOf(const IntVar& loaded);
    /// The variables of the loaded model that have been asked for.
    [[nodiscard]] const std::map<VarId, IntVar>& counterparts() const { return counterparts_; }

    /// Posts these in place of those of the last call. Returns false if one had to be left out.
    bool adopt(const Definitions& definitions);
    Status solve(const Limits& limits);
    /// Looks for a solution that agrees with each row in the columns, and stops at a row for which
    /// it finds none. Returns the last status.
    Status solveAt(const Columns& columns, const std::vector<const std::vector<Value>*>& rows,
                   const Limits& limits);

private:
    IntVar newCounterpart(VarId var);

    Part part_;
    const ModelState& loaded_;
    const Census& census_;
    Model model_;
    std::function<IntVar(const flatzinc::Expr&)> variableOf_;
    std::map<VariableKey, flatzinc::Expr> marked_;
    std::map<VarId, IntVar> counterparts_;
    std::map<std::shared_ptr<const Definition>, ConstraintId> adopted_;
};

} // namespace frond::detail::minizinc
