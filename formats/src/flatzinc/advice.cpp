#include "flatzinc/advice.hpp"

#include "flatzinc/search_annotations.hpp"

namespace frond::detail::flatzinc {

Branching adviceOf(const Source& source, std::span<const VariableItem> declarations,
                   std::span<const ConstraintItem> constraints, const SolveItem& goal,
                   Variables& variables, const ModelState& state) try {
    if (goal.annotations.empty())
        return {};
    Warnings unheard(source);
    SearchAnnotations annotations(source, variables, unheard);
    for (const VariableItem& item : declarations)
        annotations.note(item);
    for (const ConstraintItem& item : constraints)
        annotations.note(item);
    SolveOptions options{.freeSearch = true};
    annotations.apply(goal, depthGauge(state), options);
    return options.freeSearch ? options.branching : Branching();
} catch (const InputError&) {
    return {};
}

} // namespace frond::detail::flatzinc
