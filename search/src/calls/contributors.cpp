#include "calls/contributors.hpp"

#include "cores/objective_cores.hpp"
#include "neighbourhoods/neighbourhoods.hpp"

namespace frond::detail {

Enlist enlistAll(const ModelState& state, const SolveOptions& options) {
    return [&options, neighbourhoods = enlistNeighbourhoods(state, options)](const Arena& arena) {
        Contributors all = neighbourhoods(arena);
        if (!mayTakeTurns(options) && !arena.isAssistant())
            return all;
        if (options.turns.cores && arena.objective() && !arena.isAssistant())
            all.push_back(makeObjectiveCores());
        return all;
    };
}

} // namespace frond::detail
