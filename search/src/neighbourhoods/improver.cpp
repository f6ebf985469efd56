#include "neighbourhoods/bandit.hpp"
#include "neighbourhoods/keeper.hpp"
#include "neighbourhoods/neighbourhoods.hpp"
#include "neighbourhoods/region_size.hpp"

#include <map>

namespace frond::detail {

namespace {

/// What a search tries first: the present values, the user's choice, or each term at its best.
enum class Lead : std::uint8_t { Present, User, Greed };

/// One way to make a neighbourhood.
struct Recipe {
    RegionPicker::Kind kind;
    Keeper::Kind keep;
    bool isBulk;
    Lead lead;
};

/// Chooses each part of a recipe by itself. Whole recipes are too many to learn about in time.
class Cook {
public:
    Cook(std::vector<Keeper::Kind> keeps, bool hasTerms)
        : keeps_(std::move(keeps)), keep_(keeps_.size()), lead_(hasTerms ? 3 : 2) {}

    Recipe choose(Random& random) {
        return {static_cast<RegionPicker::Kind>(kind_.choose(random)), keeps_[keep_.choose(random)],
                bulk_.choose(random) == 1, static_cast<Lead>(lead_.choose(random))};
    }
    /// Of the last recipe.
    void record(Value gain, Work work) {
        if (gain > 0)
            usualGain_ = recentMean(usualGain_, static_cast<double>(gain));
        for (Bandit* bandit : {&kind_, &keep_, &bulk_, &lead_})
            bandit->record(gain > 0 ? static_cast<double>(gain) / usualGain_ : 0,
                           static_cast<double>(work));
    }

private:
    std::vector<Keeper::Kind> keeps_;
    Bandit kind_{RegionPicker::kindCount};
    Bandit keep_;
    Bandit bulk_{2};
    Bandit lead_;
    double usualGain_ = 0;
};

class Improver final : public Contributor {
public:
    explicit Improver(std::vector<VarId> candidates) : candidates_(std::move(candidates)) {}

    [[nodiscard]] Traits traits() const override { return {.mostShare = 16}; }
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
        const Recipe recipe = cook_.value().choose(arena.random());
        RegionSize& size = sizes_[{recipe.kind, recipe.keep, recipe.isBulk}];
        picker_->pick(recipe.kind, size.of(picker_->pool().size()), current_.values);
        Findings findings = arena.explore(neighbourhoodBy(recipe, arena));
        if (recipe.kind == RegionPicker::Kind::Blamed)
            picker_->noteBlame(findings);
        size.adapt(findings.isExhausted);
        cook_.value().record(record_ - arena.best().value().cost, arena.work() - start);
        ++failures_;
        if (findings.solution)
            current_ = std::move(*findings.solution);
        return findings.hasImproved;
    }

private:
    void begin(Arena& arena) {
        const RegionPicker& picker = picker_.emplace(arena, candidates_);
        if (!picker.pool().empty())
            cook_.emplace(keeper_.emplace(arena.engine(), picker).kinds(),
                          picker.terms().size() > 1);
    }

    Neighbourhood neighbourhoodBy(const Recipe& recipe, Arena& arena) {
        const RegionPicker& picker = picker_.value();
        // Searches get longer, and with them regions larger, as the short ones stop succeeding.
        constexpr std::uint64_t fewestConflicts = 50;
        constexpr std::uint64_t mostConflicts = 1000;
        Neighbourhood neighbourhood{
            .kept = keeper_.value().keep(recipe.keep, current_.values, arena),
            .precedences = keeper_.value().precedences(recipe.keep, current_.values),
            .ceiling = current_.cost - 1,
            .conflicts = std::min(fewestConflicts + failures_ / 8, mostConflicts),
            .near = &current_.values,
            .heedsUser = recipe.lead == Lead::User,
            .wantsBlame = recipe.kind == RegionPicker::Kind::Blamed,
            .isBulk = recipe.isBulk};
        if (recipe.lead == Lead::Greed)
            neighbourhood.greedy = picker.terms();
        // An equal solution will do, if it is another one.
        if (Random& random = arena.random(); random.below(2) == 0) {
            const VarId var = picker.region()[random.below(picker.region().size())];
            neighbourhood.kept.insert(neighbourhood.kept.begin(),
                                      notEqual(View::of(var), current_.values[var]));
            neighbourhood.ceiling = current_.cost;
        }
        return neighbourhood;
    }

    std::vector<VarId> candidates_;
    std::optional<RegionPicker> picker_;
    std::optional<Keeper> keeper_;
    std::optional<Cook> cook_;
    std::map<std::tuple<RegionPicker::Kind, Keeper::Kind, bool>, RegionSize> sizes_;
    Incumbent current_;
    /// The cost of the best solution, and the searches since it was found.
    Value record_ = maxValue + 1;
    std::uint64_t failures_ = 0;
};

} // namespace

std::unique_ptr<Contributor> makeImprover(std::vector<VarId> candidates) {
    return std::make_unique<Improver>(std::move(candidates));
}

} // namespace frond::detail
