// Deletion with refinement: try the core without one constraint. A solution shows that it is
// needed. A new conflict replaces the core, and so often drops many constraints at once.

#include "inquiry/shrink.hpp"

#include "words/wording.hpp"

#include <algorithm>
#include <unordered_set>

namespace frond::detail {

namespace {

/// The solution of one trial breaks a single constraint, so it is nearly a solution of the next.
std::vector<Assignment> hintFrom(const Result& solution, ModelState& state) {
    const Wording wording(state);
    std::vector<Assignment> hint;
    for (const VarId var : state.engine.variables().declared())
        if (const IntVar variable = state.handle(var); wording.isVisible(var))
            hint.push_back({variable, solution.value(variable)});
    return hint;
}

} // namespace

bool shrink(Inquiry& inquiry, Core& core, Patience patience) {
    // A subset can be far harder than the whole. Hard trials wait for a later round, by when the
    // easy ones have made the core smaller, and the answer under a time limit better.
    constexpr std::uint64_t firstBudget = 5'000;
    constexpr std::uint64_t growth = 20;
    std::unordered_set<Owner> needed;
    for (SolveOptions options{.conflictLimit = firstBudget};; *options.conflictLimit *= growth) {
        for (const Owner candidate : Owners(core.constraints)) {
            Owners rest = core.constraints;
            if (needed.contains(candidate) || std::erase(rest, candidate) == 0)
                continue;
            if (inquiry.limits().reached())
                return false;
            inquiry.keepOnly(rest);
            const Result trial = inquiry.solve(options);
            if (trial.hasSolution()) {
                needed.insert(candidate);
                inquiry.noteWitness(core.constraints, candidate, trial);
                options.hint = hintFrom(trial, inquiry.state());
            } else if (trial.status() == Status::Infeasible) {
                core = inquiry.blameConflict();
            }
        }
        const bool isMinimal = needed.size() == core.constraints.size();
        if (isMinimal || patience == Patience::Brief)
            return isMinimal;
    }
}

} // namespace frond::detail
