// Local changes (Verfaillie and Schiex 1994) and heuristic repair (Minton et al. 1992).
//
// A decision is tentative until it meets a contradiction. Then it is *held*, and tentative
// decisions to blame make way for it; all others stay. A contradiction among held decisions alone
// refutes the newest of them, as in conflict-directed backjumping. Heuristic repair holds a
// decision until then. Local changes lets go as soon as the damage is repaired, which is when there
// are as many decisions as before.
//
// Both end: under a given stack of held decisions, each new decision either adds one to those in
// force, at once or after a repair, or leads to a nogood that stays as long as that stack does.

#include "policies/culprits.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

/// Nogoods up to this length are kept for good (Schiex and Verfaillie 1993).
constexpr std::size_t longestKeptNogood = 2;

class Repair final : public Policy {
public:
    explicit Repair(const SearchContext& context) : Policy(context), finder_(context) {}

    [[nodiscard]] Engine::SearchMode mode() const override { return {.outOfOrder = true}; }

    void restart() override {
        std::vector<NogoodId> obsolete;
        appendHeldNogoods(obsolete);
        holds_.clear();
        isHeld_.clear();
        context_.backjump(0);
        context_.engine.forget(obsolete);
    }
    /// A tighter objective is one more change to repair. A solution from another thread was
    /// decided all at once, unseen by `intervene`.
    void onImprovement() override { isHeld_.resize(context_.engine.level()); }

    bool intervene() override {
        isHeld_.resize(context_.engine.level());
        std::vector<NogoodId> obsolete;
        if (context_.options.strategy == Strategy::LocalChanges)
            while (!holds_.empty() && isHeld_.size() >= holds_.back().level)
                isHeld_[letGo(obsolete)] = false;
        context_.engine.forget(obsolete);
        return !obsolete.empty();
    }

    bool handleContradiction() override {
        const Culprits culprits = finder_.find();
        if (culprits.decisions.empty())
            return false;
        if (context_.engine.level() > isHeld_.size()) {
            if (triesOtherWayFirst(culprits))
                return true;
            isHeld_.push_back(true);
            holds_.push_back({isHeld_.size(), {}});
        }
        const auto tentative = std::find_if(culprits.decisions.rbegin(), culprits.decisions.rend(),
                                            [&](std::size_t index) { return !isHeld_[index]; });
        if (tentative != culprits.decisions.rend())
            retract(*tentative);
        else
            refute(culprits);
        return true;
    }

    [[nodiscard]] std::vector<NogoodId> temporaryNogoods() const override {
        std::vector<NogoodId> all = turnedDown_;
        appendHeldNogoods(all);
        return all;
    }

private:
    struct Hold {
        /// The number of decisions when it was made, itself included.
        std::size_t level;
        /// They refute decisions that were held directly above this one.
        std::vector<NogoodId> nogoods;
    };

    void appendHeldNogoods(std::vector<NogoodId>& all) const {
        for (const Hold& hold : holds_)
            all.insert(all.end(), hold.nogoods.begin(), hold.nogoods.end());
    }

    void retract(std::size_t index) {
        isHeld_.erase(isHeld_.begin() + static_cast<std::ptrdiff_t>(index));
        context_.retractDecision(index);
    }

    /// A hidden variable should suit the user's values, not push them out, while that is cheap.
    bool triesOtherWayFirst(const Culprits& culprits) {
        Engine& engine = context_.engine;
        const std::size_t newest = engine.level() - 1;
        constexpr std::uint64_t patience = 100;
        if (context_.stats.conflicts > patience || culprits.decisions.back() != newest ||
            !engine.variables().isHidden(context_.decision(newest).var()))
            return false;
        turnedDown_.push_back(engine.nogoods().derive(finder_.factsOf(culprits),
                                                      culprits.constraints, engine.store()));
        context_.retractDecision(newest);
        return true;
    }

    /// Ends the newest hold, and returns the index of its decision.
    std::size_t letGo(std::vector<NogoodId>& obsolete) {
        obsolete.insert(obsolete.end(), holds_.back().nogoods.begin(), holds_.back().nogoods.end());
        holds_.pop_back();
        return isHeld_.rend() - std::find(isHeld_.rbegin(), isHeld_.rend(), true) - 1;
    }

    void refute(const Culprits& culprits) {
        Engine& engine = context_.engine;
        Facts facts = finder_.factsOf(culprits);
        std::vector<NogoodId> obsolete;
        for (std::size_t index = none; index != culprits.decisions.back();)
            retract(index = letGo(obsolete));
        engine.forget(obsolete);

        const bool isKept = facts.size() <= longestKeptNogood;
        const NogoodId nogood =
            engine.nogoods().derive(std::move(facts), culprits.constraints, engine.store());
        if (!isKept)
            holds_.back().nogoods.push_back(nogood);
    }

    CulpritFinder finder_;
    /// For each decision that was in force at the last fixpoint or contradiction.
    std::vector<bool> isHeld_;
    /// One for each held decision, in the same order.
    std::vector<Hold> holds_;
    std::vector<NogoodId> turnedDown_;
};

} // namespace

std::unique_ptr<Policy> makeRepair(const SearchContext& context) {
    return std::make_unique<Repair>(context);
}

} // namespace frond::detail
