#include "neighbourhoods/neighbourhoods.hpp"

namespace frond::detail {

namespace {

/// Searches the neighbourhoods of `SolveOptions::neighbourhood`.
class UsersNeighbourhoods final : public Contributor {
public:
    UsersNeighbourhoods(const ModelState& state, const SolveOptions& options)
        : state_(&state), options_(&options) {}

    [[nodiscard]] Traits traits() const override {
        return {.leastShare = 0.25, .isCallersAlone = true};
    }
    bool isReady(const Arena& arena) override { return arena.best().has_value(); }

    bool step(Arena& arena, Work /*allowance*/) override {
        constexpr std::uint64_t conflicts = 500;
        Neighbourhood neighbourhood{.conflicts = conflicts};
        neighbourhood.heedsUser = !options_->freeSearch || arena.random().below(2) == 0;
        for (const auto& [variable, value] : options_->neighbourhood(arena.bestAsResult()))
            neighbourhood.kept.push_back(equal(state_->view(variable), saturate(value)));
        return arena.explore(neighbourhood).hasImproved;
    }

private:
    const ModelState* state_;
    const SolveOptions* options_;
};

} // namespace

bool mayTakeTurns(const SolveOptions& options) {
    return !options.branching || options.freeSearch;
}

Enlist enlistNeighbourhoods(const ModelState& state, const SolveOptions& options) {
    std::vector<VarId> candidates;
    for (const IntVar& variable : options.decisionVariables)
        candidates.push_back(state.view(variable).var());
    return [&state, &options, candidates](const Arena& arena) {
        Contributors all;
        if (options.neighbourhood && arena.objective() && !arena.isAssistant())
            all.push_back(std::make_unique<UsersNeighbourhoods>(state, options));
        if (!mayTakeTurns(options) && !arena.isAssistant())
            return all;
        if (options.turns.neighbourhoods && arena.objective())
            all.push_back(makeImprover(candidates));
        if (options.turns.neighbourhoods && arena.objective() && options.relaxationShare > 0)
            all.push_back(makePolisher());
        return all;
    };
}

} // namespace frond::detail
