#include "flatzinc/advice.hpp"

#include "flatzinc/search_annotations.hpp"

namespace frond::detail::flatzinc {

Branching adviceOf(const Source& source, std::span<const VariableItem> declarations,
                   std::span<const ConstraintItem> constraints, const SolveItem& goal,
                   Variables& variables) try {
    if (goal.annotations.empty())
        return {};
    Warnings unheard(source);
    SearchAnnotations annotations(source, variables, unheard);
    for (const VariableItem& item : declarations)
        annotations.note(item);
    for (const ConstraintItem& item : constraints)
        annotations.note(item);
    SolveOptions options{.freeSearch = true};
    annotations.apply(goal, options);
    return options.freeSearch ? options.branching : Branching();
} catch (const InputError&) {
    return {};
}

} // namespace frond::detail::flatzinc
