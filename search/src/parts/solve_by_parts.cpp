// The narrow parts of the constraint graph are eliminated, and each component that has a wide part
// is searched by itself.

#include "parts/solve_by_parts.hpp"

#include "objectives/goal.hpp"
#include "parts/component_search.hpp"

#include <list>

namespace frond::detail {

namespace {

/// With fewer things to pay for, one search is quick, and leaves proofs that name few constraints.
constexpr std::size_t manyPrices = 24;

bool allowsParts(const SolveOptions& options) {
    return (options.strategy == Strategy::Decomposition ||
            (options.strategy == Strategy::Learning && options.hint.empty())) &&
           !options.branching && !options.preferStable && options.assuming.empty() &&
           options.symmetryBreaking.empty() && !options.gapLimit && !options.neighbourhood &&
           options.sufficientCost.value_or(0) >= 0;
}

/// The best of the whole is made of the best of its parts, unless the objective breaks the ties of
/// `MaxMin`: a part may then be worse off than it need be.
bool isSeparable(const ModelState& state, const std::vector<const Soft*>& softs,
                 Criterion criterion) {
    if (state.objective &&
        (criterion == Criterion::MaxMin || !state.objective->expression.tallies().empty()))
        return false;
    return !isFuzzy(criterion) || std::all_of(softs.begin(), softs.end(), [](const Soft* soft) {
        return soft->worth.priority <= wholeAmount && soft->costs.back() <= wholeAmount;
    });
}

/// Whether more is to be gained than a search of the whole would do in any case.
bool pays(const std::vector<Component>& components, std::size_t prices) {
    return std::none_of(components.begin(), components.end(), [&](const Component& component) {
        return !component.suitsTableSearch && component.prices + manyPrices > prices &&
               std::count_if(components.begin(), components.end(),
                             [](const Component& each) { return each.prices > 0; }) == 1;
    });
}

/// Gives the variables outside the wide components their best values.
void chooseNarrow(Decomposition& parts, const std::vector<Component>& wide,
                  std::vector<Value>& values) {
    const Network& network = parts.network();
    Buckets& buckets = parts.buckets();
    std::vector<bool> isWide(network.sizes().size());
    for (const Component& component : wide)
        for (const VarId var : component.vars)
            isWide[var] = true;
    const auto isNarrow = [&](VarId var) { return network.isUsed(var) && !isWide[var]; };
    for (VarId var = 0; var < isWide.size(); ++var)
        if (isNarrow(var) && !network.isHidden(var) &&
            values[var] != network.valueAt(var, buckets.choices()[var]))
            buckets.suggest(var, network.indexOf(var, values[var]));
    buckets.choose();
    for (VarId var = 0; var < isWide.size(); ++var)
        if (isNarrow(var))
            values[var] = network.valueAt(var, buckets.choices()[var]);
}

/// Takes the optima that earlier calls have proved, and forgets those of other components.
std::vector<const Component*> recall(Decomposition& parts, const std::vector<Component>& wide,
                                     std::vector<Value>& values) {
    Decomposition::Optima before = std::exchange(parts.optima(), {});
    std::vector<const Component*> open;
    for (const Component& component : wide) {
        if (auto known = before.extract(component.stamps)) {
            for (const auto& [var, value] : known.mapped())
                values[var] = value;
            parts.optima().insert(std::move(known));
        } else if (component.prices > 0) {
            open.push_back(&component);
        }
    }
    return open;
}

/// Returns whether all are solved.
bool searchInTurns(const std::vector<const Component*>& components, Assembly& assembly,
                   const SolveWhole& solveWhole) {
    Decomposition& parts = *assembly.state().decomposition;
    std::list<std::pair<const Component*, ComponentSearch>> open;
    for (const Component* component : components)
        open.emplace_back(component, ComponentSearch(*component, assembly, solveWhole));
    for (unsigned round = 0; !open.empty(); ++round) {
        for (auto each = open.begin(); each != open.end();) {
            if (assembly.mustStop())
                return false;
            if (!each->second.takeTurn(round, open.size() == 1)) {
                ++each;
                continue;
            }
            parts.optima()[each->first->stamps] =
                valuesOf(*each->first, parts.network(), assembly.values());
            each = open.erase(each);
        }
    }
    return true;
}

} // namespace

std::optional<Result> solveByParts(ModelState& state, const Baseline& baseline,
                                   const SolveOptions& options, const Limits& limits,
                                   const SolveWhole& solveWhole) {
    if (!allowsParts(options))
        return std::nullopt;
    const bool isAsked = options.strategy == Strategy::Decomposition;
    const std::vector<const Soft*> softs = softsOf(state).posted(state);
    const std::size_t prices =
        softs.size() + (state.objective ? state.objective->expression.terms().size() : 0);
    if ((!isAsked && prices < manyPrices) || !isSeparable(state, softs, options.criterion))
        return std::nullopt;
    if (state.objective)
        goalOf(state, *state.objective); // It refuses one that could overflow.
    Decomposition& parts = *state.decomposition;
    if (!parts.update(state, softs, options.criterion))
        return std::nullopt;
    if (!isAsked && !pays(wideComponents(parts.network(), parts.buckets()), prices))
        return std::nullopt;

    Assembly assembly(state, baseline, options, limits, softs);
    // A call that is cut short should have some solution to show.
    const auto haveAny = [&] {
        if (!assembly.best().hasSolution() && assembly.findAny())
            assembly.report();
        return assembly.best().hasSolution() && !assembly.mustStop();
    };
    if (!parts.eliminate(limits, haveAny))
        return assembly.finish(false);
    if (parts.buckets().isImpossible())
        return std::nullopt;
    const std::vector<Component> wide = wideComponents(parts.network(), parts.buckets());
    if (!wide.empty() && !assembly.best().hasSolution() && !assembly.findAny())
        return assembly.finish(false);
    chooseNarrow(parts, wide, assembly.values());
    const std::vector<const Component*> open = recall(parts, wide, assembly.values());
    assembly.report();
    if (!open.empty() || parts.isTimeToSweep())
        assembly.sweepSofts();
    return assembly.finish(searchInTurns(open, assembly, solveWhole));
}

} // namespace frond::detail
