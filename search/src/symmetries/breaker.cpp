#include "symmetries/breaker.hpp"

#include "propagation/change_reader.hpp"
#include "soft/internal.hpp"
#include "symmetries/swaps.hpp"

#include <frond/ordering.hpp>

namespace frond::detail {

struct Blueprint {
    DrawStructure draw;
    /// It holds only while this reads no change, and for no objective but this one.
    ChangeReader changes{};
    VarId objective = none;
};

void attachBlueprint(Model& model, DrawStructure draw) {
    ModelState& state = Access::state(model);
    Blueprint blueprint{std::move(draw)};
    if (state.objective)
        blueprint.objective = goalOf(state, *state.objective).view.var();
    blueprint.changes.read(state.engine.postings());
    state.blueprint = std::make_shared<Blueprint>(std::move(blueprint));
}

namespace {

/// That a solution comes no later than its image, with the variables in the order of their nodes.
/// The first of all equal solutions meets this for every swap (Crawford et al. 1996).
Constraint comesFirst(const Builder& builder, const Structure& structure, const Swap& swap) {
    // Later places are seldom reached.
    constexpr std::size_t mostPlaces = 100;
    std::vector<IntVar> own;
    std::vector<IntVar> image;
    for (const auto& [first, second] : swap) {
        if (!structure.ranks(first) || own.size() == mostPlaces)
            continue;
        const View x = builder.view(own.emplace_back(structure.ranking[first].value()));
        image.push_back(structure.ranking[second].value());
        // Most Booleans are false, so it settles more to put the true ones first.
        if (builder.declaredMin(x) == 0 && builder.declaredMax(x) == 1)
            std::swap(own.back(), image.back());
    }
    return lexLessEqual(std::move(own), std::move(image));
}

class SymmetryBreaker final : public Contributor {
public:
    explicit SymmetryBreaker(const Blueprint& blueprint) : draw_(&blueprint.draw) {}

    [[nodiscard]] Traits traits() const override { return {.isCallersAlone = true}; }

    bool isReady(const Arena& /*arena*/) override { return !hasLooked_; }

    bool step(Arena& arena, Work /*allowance*/) override {
        hasLooked_ = true;
        const std::optional<Structure> structure = (*draw_)(arena.limits());
        if (!structure)
            return false;
        const std::vector<Swap> swaps = findSwaps(*structure, arena.limits());
        if (swaps.empty())
            return false;
        ModelState& state = arena.modelAtRest();
        Fact guard;
        orders_.emplace(state).post("an order among symmetric solutions", [&](Builder& builder) {
            guard = builder.newFlag();
            builder.decideLast(guard.view());
            for (const Swap& swap : swaps)
                builder.require(comesFirst(builder, *structure, swap), true, guard);
        });
        arena.offerRestriction(guard);
        return true;
    }

private:
    const DrawStructure* draw_;
    bool hasLooked_ = false;
    std::optional<Scaffold> orders_;
};

bool stillHolds(const Blueprint& blueprint, const Arena& arena) {
    const Changes changes = ChangeReader(blueprint.changes).read(arena.engine().postings());
    const Parts& added = changes.permanent;
    const std::optional<View> objective = arena.objective();
    return changes.arrived.empty() && added.filters.empty() && added.differences.empty() &&
           added.clauses.empty() && (!objective || objective->var() == blueprint.objective);
}

} // namespace

std::unique_ptr<Contributor> makeSymmetryBreaker(const ModelState& state, const Arena& arena) {
    if (!state.blueprint || !stillHolds(*state.blueprint, arena))
        return nullptr;
    return std::make_unique<SymmetryBreaker>(*state.blueprint);
}

} // namespace frond::detail
