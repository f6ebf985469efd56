#include "calls/contributors.hpp"

#include "cores/objective_cores.hpp"
#include "covers/coverer.hpp"
#include "neighbourhoods/neighbourhoods.hpp"
#include "schedules/contributors.hpp"
#include "symmetries/breaker.hpp"
#include "violations/climber.hpp"
#include "violations/walker.hpp"

namespace frond::detail {

Enlist enlistAll(const ModelState& state, const SolveOptions& options, const Facts& reused) {
    Facts wishes;
    for (const auto& [variable, value] : options.hint)
        wishes.push_back(equal(state.view(variable), saturate(value)));
    wishes.insert(wishes.end(), reused.begin(), reused.end());
    return [&state, &options, wishes = std::move(wishes),
            neighbourhoods = enlistNeighbourhoods(state, options)](const Arena& arena) {
        Contributors all = neighbourhoods(arena);
        if (!mayTakeTurns(options) && !arena.isAssistant())
            return all;
        if (options.turns.repair) {
            all.push_back(makeCoverer());
            all.push_back(makeWalker());
            if (arena.objective())
                all.push_back(makeClimber());
        }
        if (options.turns.cores && arena.objective() && !arena.isAssistant())
            all.push_back(makeObjectiveCores());
        if (arena.objective() ? options.turns.neighbourhoods : options.turns.repair)
            enlistSchedulers(arena, wishes, options.turns.firstAfter, all);
        if (options.turns.symmetries && options.symmetryBreaking.empty() && !arena.isAssistant())
            if (auto breaker = makeSymmetryBreaker(state, arena))
                all.push_back(std::move(breaker));
        return all;
    };
}

} // namespace frond::detail
