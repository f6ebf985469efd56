#include "branching/phases.hpp"

#include "branching/choices.hpp"
#include "model/model_state.hpp"

#include <utility>

namespace frond::detail {

namespace {

/// A phase, as a search works through it.
struct Stage {
    struct Entry {
        View x;
        std::uint32_t degree = 0;
        /// Its place in the phase, which breaks ties.
        std::uint32_t position = 0;
        /// How often a decision on it was refuted at once; for `DomWDeg`.
        std::uint32_t failures = 0;
    };

    /// Once true, it stays so while the domain shrinks.
    [[nodiscard]] bool isSettled(std::size_t entry, const Store& store) const {
        const View x = entries[entry].x;
        return valueChoice == ValueChoice::Window ? !windowBound(x, store) : store.isFixed(x);
    }

    /// The entry at `first` is not settled, and those before it are. The other settled ones join
    /// them, and `first` moves on, so that deeper decisions need not look at them.
    std::size_t select(std::size_t& first, const Store& store) {
        if (variableChoice == VariableChoice::InputOrder)
            return first;
        const auto rankOf = [&](const Entry& entry) {
            return std::pair(score(variableChoice, entry.x, entry.degree, entry.failures, store),
                             entry.position);
        };
        std::size_t best = first;
        auto bestRank = rankOf(entries[first]);
        for (std::size_t i = first + 1; i < entries.size(); ++i) {
            if (isSettled(i, store)) {
                std::swap(entries[i], entries[first]);
                best = best == first++ ? i : best;
            } else if (const auto rank = rankOf(entries[i]); rank < bestRank) {
                best = i;
                bestRank = rank;
            }
        }
        return best;
    }

    std::vector<Entry> entries;
    VariableChoice variableChoice;
    ValueChoice valueChoice;
};

class PhasedBranching {
public:
    PhasedBranching(const std::vector<Phase>& phases, const SolveOptions& options)
        : retractsNewestFirst_(options.strategy == Strategy::Learning ||
                               options.strategy == Strategy::Backtracking ||
                               options.strategy == Strategy::Cbj),
          random_(options.seed) {
        for (const auto& [candidates, variableChoice, valueChoice] : phases) {
            if (candidates.empty())
                continue;
            const ModelState& state = *Access::anchor(candidates.front().variable)->state;
            anchor_ = state.anchor;
            Stage& stage = stages_.emplace_back(Stage{{}, variableChoice, valueChoice});
            for (std::uint32_t i = 0; i < candidates.size(); ++i)
                stage.entries.push_back(
                    {state.view(candidates[i].variable), candidates[i].degree, i});
        }
    }
    PhasedBranching(const PhasedBranching& original, const ModelState& copy, std::uint64_t seed)
        : anchor_(copy.anchor), stages_(original.stages_), random_(seed) {}

    std::optional<Constraint> operator()() {
        if (stages_.empty())
            return {};
        if (anchor_->state == nullptr)
            throw Error("the model of this branching is gone");
        const Engine& engine = anchor_->state->engine;
        const Store& store = engine.store();
        weighLastDecision(store);
        Place place = firstOpen(engine.level(), store);
        const bool isOpen = place.stage < stages_.size();
        const std::size_t chosen = isOpen ? stages_[place.stage].select(place.entry, store) : 0;
        if (retractsNewestFirst_)
            marks_.push_back({engine.level(), place});
        if (!isOpen)
            return {};
        const Stage& stage = stages_[place.stage];
        const Fact fact = decision(stage.valueChoice, stage.entries[chosen].x, store, random_);
        last_ = {{place.stage, chosen}, fact};
        return Constraint(anchor_->state->condition(fact));
    }

private:
    struct Place {
        std::size_t stage = 0;
        std::size_t entry = 0;
    };
    struct Decision {
        Place place;
        Fact fact;
    };
    /// With `level` decisions in force, every entry before `place` was settled.
    struct Mark {
        std::uint32_t level = 0;
        Place place;
    };

    Place firstOpen(std::uint32_t level, const Store& store) {
        while (!marks_.empty() && marks_.back().level >= level)
            marks_.pop_back();
        Place place = marks_.empty() ? Place{} : marks_.back().place;
        while (place.stage < stages_.size()) {
            const Stage& stage = stages_[place.stage];
            if (place.entry == stage.entries.size())
                place = {place.stage + 1, 0};
            else if (stage.isSettled(place.entry, store))
                ++place.entry;
            else
                break;
        }
        return place;
    }

    /// It does not see which constraint failed, so the variable decided last takes the blame.
    void weighLastDecision(const Store& store) {
        if (last_ && !store.isTrue(last_->fact))
            ++stages_[last_->place.stage].entries[last_->place.entry].failures;
        last_.reset();
    }

    std::shared_ptr<Anchor> anchor_;
    bool retractsNewestFirst_ = true;
    std::vector<Stage> stages_;
    /// By increasing level. They save a scan of all the entries at each decision.
    std::vector<Mark> marks_;
    std::optional<Decision> last_;
    Random random_;
};

} // namespace

Branching branchingBy(const std::vector<Phase>& phases, const SolveOptions& options) {
    return PhasedBranching(phases, options);
}

Branching branchingOn(const ModelState& copy, const Branching& original, std::uint64_t seed) {
    const auto* const phased = original.target<PhasedBranching>();
    return phased != nullptr ? PhasedBranching(*phased, copy, seed) : Branching();
}

} // namespace frond::detail
