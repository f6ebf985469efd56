#include "neighbourhoods/neighbourhoods.hpp"
#include "neighbourhoods/region_picker.hpp"
#include "neighbourhoods/region_size.hpp"

#include <numeric>

namespace frond::detail {

namespace {

/// A mean of 0 has had no value yet.
double recentMean(double mean, double latest) {
    constexpr double memory = 0.9;
    return mean == 0 ? latest : memory * mean + (1 - memory) * latest;
}

/// One way to make a neighbourhood, with its recent record.
struct Recipe {
    RegionPicker::Kind kind;
    bool isBulk;
    /// It aims far below the present cost, where the others try the present values first.
    bool isGreedy;
    RegionSize size{};
    /// In units of the usual gain of a success.
    double meanGain = 0.5;
    double meanWork = 0;

    /// While none succeeds, all get the same work.
    [[nodiscard]] double weight() const {
        constexpr double hope = 0.01;
        return (meanGain + hope) / std::max(1.0, meanWork);
    }
    void record(double gain, Work work) {
        meanGain = recentMean(meanGain, gain);
        meanWork = recentMean(meanWork, static_cast<double>(work));
    }
};

class Improver final : public Contributor {
public:
    explicit Improver(std::vector<VarId> candidates) : candidates_(std::move(candidates)) {}

    [[nodiscard]] Traits traits() const override { return {.firstShare = 0.5}; }
    bool isReady(const Arena& arena) override {
        return arena.best() && (!picker_ || !picker_->pool().empty());
    }

    bool step(Arena& arena, Work /*allowance*/) override {
        if (!picker_) {
            begin(arena);
            return false;
        }
        if (const Incumbent& best = arena.best().value(); best.cost < record_) {
            record_ = best.cost;
            current_ = best;
            failures_ = 0;
        }
        const Work start = arena.work();
        Recipe& recipe = chooseRecipe(arena.random());
        Findings findings = arena.explore(neighbourhoodBy(recipe, arena.random()));
        if (recipe.kind == RegionPicker::Kind::Blamed)
            picker_->noteBlame(findings);
        recipe.size.adapt(findings.isExhausted);
        const auto gain = static_cast<double>(record_ - arena.best().value().cost);
        if (gain > 0)
            usualGain_ = recentMean(usualGain_, gain);
        recipe.record(gain > 0 ? gain / usualGain_ : 0, arena.work() - start);
        ++failures_;
        if (findings.solution)
            current_ = std::move(*findings.solution);
        return findings.hasImproved;
    }

private:
    void begin(Arena& arena) {
        picker_.emplace(arena, candidates_);
        for (std::size_t kind = 0; kind < RegionPicker::kindCount; ++kind)
            for (const bool isBulk : {true, false})
                for (const bool isGreedy : {false, true})
                    if (!isGreedy || picker_->terms().size() > 1)
                        recipes_.push_back(
                            {static_cast<RegionPicker::Kind>(kind), isBulk, isGreedy});
    }

    Recipe& chooseRecipe(Random& random) {
        const auto addWeight = [](double sum, const Recipe& recipe) {
            return sum + recipe.weight();
        };
        double left =
            random.fraction() * std::accumulate(recipes_.begin(), recipes_.end(), 0.0, addWeight);
        for (Recipe& recipe : recipes_)
            if ((left -= recipe.weight()) < 0)
                return recipe;
        return recipes_.back();
    }

    Neighbourhood neighbourhoodBy(const Recipe& recipe, Random& random) {
        RegionPicker& picker = picker_.value();
        const std::vector<Value>& values = current_.values;
        picker.pick(recipe.kind, recipe.size.of(picker.pool().size()), values);
        Facts all;
        all.reserve(picker.pool().size());
        for (const VarId var : picker.pool())
            all.push_back(equal(View::of(var), values[var]));

        // Searches get longer, and with them regions larger, as the short ones stop succeeding.
        constexpr std::uint64_t fewestConflicts = 50;
        constexpr std::uint64_t mostConflicts = 1000;
        Neighbourhood neighbourhood{.kept = picker.outside(std::move(all)),
                                    .ceiling = current_.cost - 1,
                                    .conflicts =
                                        std::min(fewestConflicts + failures_ / 8, mostConflicts),
                                    .near = &values,
                                    .heedsUser = random.below(4) == 0,
                                    .wantsBlame = recipe.kind == RegionPicker::Kind::Blamed,
                                    .isBulk = recipe.isBulk};
        if (recipe.isGreedy)
            neighbourhood.greedy = picker.terms();
        // An equal solution will do, if it is another one.
        if (random.below(2) == 0) {
            const VarId var = picker.region()[random.below(picker.region().size())];
            neighbourhood.kept.insert(neighbourhood.kept.begin(),
                                      notEqual(View::of(var), values[var]));
            neighbourhood.ceiling = current_.cost;
        }
        return neighbourhood;
    }

    std::vector<VarId> candidates_;
    std::optional<RegionPicker> picker_;
    std::vector<Recipe> recipes_;
    Incumbent current_;
    /// The cost of the best solution, and the searches since it was found.
    Value record_ = maxValue + 1;
    std::uint64_t failures_ = 0;
    double usualGain_ = 0;
};

} // namespace

std::unique_ptr<Contributor> makeImprover(std::vector<VarId> candidates) {
    return std::make_unique<Improver>(std::move(candidates));
}

} // namespace frond::detail
