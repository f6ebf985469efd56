#include "neighbourhoods/neighbourhoods.hpp"
#include "objectives/terms.hpp"
#include "relaxation/relaxation.hpp"

#include <algorithm>

namespace frond::detail {

namespace {

class Polisher final : public Contributor {
public:
    [[nodiscard]] Traits traits() const override {
        return {.firstShare = 0.25, .leastShare = 1.0 / 64, .mostShare = 1, .decay = 0.25};
    }
    bool isReady(const Arena& arena) override {
        const std::optional<Incumbent>& best = arena.best();
        return hasWide_ && best && best->cost < polished_ &&
               allowanceOf(arena) > 16 * Relaxation::workToRead(arena.engine());
    }

    bool step(Arena& arena, Work /*allowance*/) override {
        constexpr Value mostValuesOfNarrow = 100;
        const Engine& engine = arena.engine();
        const View objective = arena.objective().value();
        const auto isWide = [&](View x) { return engine.store().size(x) > mostValuesOfNarrow; };
        // Propagation finds the best value of a single term, such as a makespan.
        hasWide_ = std::ranges::count_if(termsOf(engine, objective).terms, isWide, &Term::view) > 1;
        if (!hasWide_)
            return false;
        const std::vector<Value>& values = arena.best().value().values;
        Neighbourhood neighbourhood{
            .conflicts = 50, .relaxationWork = allowanceOf(arena), .isBulk = true};
        for (VarId var = 0; var < std::min(values.size(), engine.store().varCount()); ++var)
            if (var != objective.var() && engine.isInUse(var) && !isWide(View::of(var)))
                neighbourhood.kept.push_back(equal(View::of(var), values[var]));
        const bool hasImproved = arena.explore(neighbourhood).hasImproved;
        polished_ = arena.best().value().cost;
        return hasImproved;
    }

private:
    /// More than a turn, since a simplex that is cut short gives nothing.
    static Work allowanceOf(const Arena& arena) { return arena.work() / 2; }

    bool hasWide_ = true;
    /// The cost of the best solution after the last step.
    Value polished_ = maxValue + 1;
};

} // namespace

std::unique_ptr<Contributor> makePolisher() {
    return std::make_unique<Polisher>();
}

} // namespace frond::detail
