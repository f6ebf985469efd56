#include "neighbourhoods/bandit.hpp"
#include "neighbourhoods/itinerary.hpp"
#include "neighbourhoods/keeper.hpp"
#include "neighbourhoods/neighbourhoods.hpp"
#include "neighbourhoods/region_size.hpp"

#include <array>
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
        itinerary_.follow(arena.best().value(), arena.work());
        return itinerary_.shouldLeave(arena.work()) ? disturb(arena) : searchNearby(arena);
    }

private:
    void begin(Arena& arena) {
        itinerary_ = Itinerary(arena.isAssistant());
        const RegionPicker& picker = picker_.emplace(arena, candidates_);
        if (!picker.pool().empty())
            cook_.emplace(keeper_.emplace(arena.engine(), picker).kinds(),
                          picker.terms().size() > 1);
    }

    bool searchNearby(Arena& arena) {
        RegionPicker& picker = picker_.value();
        const Work start = arena.work();
        const Value cost = itinerary_.solution().cost;
        const Recipe recipe = cook_.value().choose(arena.random());
        RegionSize& size = sizes_[{recipe.kind, recipe.keep, recipe.isBulk}];
        picker.pick(recipe.kind, size.of(picker.pool().size()), itinerary_.solution().values);
        Findings findings = arena.explore(neighbourhoodBy(recipe, arena));
        if (recipe.kind == RegionPicker::Kind::Blamed)
            picker.noteBlame(findings);
        size.adapt(findings.isExhausted);
        cook_.value().record(findings.solution ? cost - findings.solution->cost : 0,
                             arena.work() - start);
        itinerary_.record(std::move(findings.solution));
        return findings.hasImproved;
    }

    /// Begins a detour: some variables of a region get random values, and the rest make room.
    bool disturb(Arena& arena) {
        constexpr double largestShare = 0.4;
        constexpr std::array kinds{RegionPicker::Kind::Random, RegionPicker::Kind::Runs,
                                   RegionPicker::Kind::Connected, RegionPicker::Kind::Alike};
        RegionPicker& picker = picker_.value();
        Random& random = arena.random();
        const std::vector<Value>& values = itinerary_.solution().values;
        const double size =
            largestShare * random.fraction() * static_cast<double>(picker.pool().size());
        picker.pick(kinds.at(random.below(kinds.size())), 1 + static_cast<std::size_t>(size),
                    values);
        std::vector<VarId> moved = picker.region();
        random.shuffle(moved);
        moved.resize(1 + moved.size() / 4);

        Neighbourhood neighbourhood{.ceiling = maxValue, .conflicts = 300, .near = &values};
        const Store& store = arena.engine().store();
        for (const VarId var : moved) {
            const View x = View::of(var);
            const auto step = static_cast<Value>(random.below(store.max(x) - store.min(x) + 1));
            neighbourhood.kept.push_back(equal(x, store.min(x) + step));
        }
        Findings findings = arena.explore(neighbourhood);
        itinerary_.leave(std::move(findings.solution));
        return findings.hasImproved;
    }

    Neighbourhood neighbourhoodBy(const Recipe& recipe, Arena& arena) {
        const RegionPicker& picker = picker_.value();
        const Incumbent& current = itinerary_.solution();
        // Searches get longer, and with them regions larger, as the short ones stop succeeding.
        constexpr std::uint64_t fewestConflicts = 50;
        constexpr std::uint64_t mostConflicts = 1000;
        Neighbourhood neighbourhood{
            .kept = keeper_.value().keep(recipe.keep, current.values, arena),
            .precedences = keeper_.value().precedences(recipe.keep, current.values),
            .ceiling = current.cost - 1,
            .conflicts = std::min(fewestConflicts + itinerary_.failures() / 8, mostConflicts),
            .near = &current.values,
            .heedsUser = recipe.lead == Lead::User,
            .wantsBlame = recipe.kind == RegionPicker::Kind::Blamed,
            .isBulk = recipe.isBulk};
        if (recipe.lead == Lead::Greed)
            neighbourhood.greedy = picker.terms();
        // An equal solution will do, if it is another one.
        if (Random& random = arena.random(); random.below(2) == 0) {
            const VarId var = picker.region()[random.below(picker.region().size())];
            neighbourhood.kept.insert(neighbourhood.kept.begin(),
                                      notEqual(View::of(var), current.values[var]));
            neighbourhood.ceiling = current.cost;
        }
        return neighbourhood;
    }

    std::vector<VarId> candidates_;
    std::optional<RegionPicker> picker_;
    std::optional<Keeper> keeper_;
    std::optional<Cook> cook_;
    std::map<std::tuple<RegionPicker::Kind, Keeper::Kind, bool>, RegionSize> sizes_;
    Itinerary itinerary_;
};

} // namespace

std::unique_ptr<Contributor> makeImprover(std::vector<VarId> candidates) {
    return std::make_unique<Improver>(std::move(candidates));
}

} // namespace frond::detail
