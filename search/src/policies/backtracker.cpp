// The strategies that record the negation of a retracted decision as an indirect constraint: it
// rests on the other decisions to blame, and goes when one of them goes. So memory stays
// polynomial. They differ only in whom they blame and in how much they retract.

#include "policies/culprits.hpp"

#include <algorithm>
#include <numeric>

namespace frond::detail {

namespace {

class Backtracker final : public Policy {
public:
    explicit Backtracker(const SearchContext& context)
        : Policy(context), finder_(context), strategy_(context.options.strategy) {}

    [[nodiscard]] Engine::SearchMode mode() const override {
        return {.outOfOrder = true,
                .forwardChecking =
                    strategy_ == Strategy::Dbt || strategy_ == Strategy::BranchAndBound};
    }
    [[nodiscard]] bool isSystematic() const override { return !context_.options.selectConstraint; }

    void restart() override {
        const std::vector<NogoodId> obsolete = negationsUnder(0, dependants_.size());
        dependants_.clear();
        context_.backjump(0);
        context_.engine.forget(obsolete);
    }

    bool handleContradiction() override {
        Culprits culprits = finder_.find();
        if (culprits.decisions.empty())
            return false;
        if (strategy_ == Strategy::Backtracking || strategy_ == Strategy::BranchAndBound) {
            culprits.decisions.resize(context_.engine.level());
            std::iota(culprits.decisions.begin(), culprits.decisions.end(), 0);
        }
        const std::size_t victim =
            isSystematic() ? culprits.decisions.back() : finder_.askUser(culprits);
        Facts facts = finder_.factsOf(culprits);
        dependants_.resize(context_.engine.level());
        std::vector<std::size_t> premises = std::move(culprits.decisions);
        std::erase(premises, victim);

        // It is kept as a nogood, not as an event: the negation may be true already, for a reason
        // that goes sooner.
        Engine& engine = context_.engine;
        const Negation negation{engine.nogoods().derive(std::move(facts),
                                                        std::move(culprits.constraints),
                                                        engine.store()),
                                engine.nogoods().clock() - 1};
        for (const std::size_t premise : premises)
            addDependant(premise, negation);
        if (premises.empty())
            unconditional_.push_back(negation.nogood);
        retract(victim);
        return true;
    }

    [[nodiscard]] std::vector<NogoodId> temporaryNogoods() const override {
        std::vector<NogoodId> all = negationsUnder(0, dependants_.size());
        all.insert(all.end(), unconditional_.begin(), unconditional_.end());
        return all;
    }

private:
    /// The birth tells a nogood from a later one with the same id.
    struct Negation {
        NogoodId nogood;
        std::uint64_t birth;
    };

    [[nodiscard]] bool isGone(Negation negation) const {
        const Nogood& nogood = context_.engine.nogoods()[negation.nogood];
        return !nogood.isLive || nogood.birth != negation.birth;
    }

    void addDependant(std::size_t premise, Negation negation) {
        std::vector<Negation>& list = dependants_[premise];
        if (list.size() == list.capacity()) {
            std::erase_if(list, [&](Negation each) { return isGone(each); });
            list.reserve(2 * list.size());
        }
        list.push_back(negation);
    }

    /// Those that rest on one of the decisions from `first` up to `end`.
    [[nodiscard]] std::vector<NogoodId> negationsUnder(std::size_t first, std::size_t end) const {
        std::vector<NogoodId> ids;
        for (std::size_t premise = first; premise < end; ++premise)
            for (const Negation negation : dependants_[premise])
                if (!isGone(negation))
                    ids.push_back(negation.nogood);
        std::sort(ids.begin(), ids.end());
        ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
        return ids;
    }

    void retract(std::size_t victim) {
        const bool keepsLater = strategy_ == Strategy::Dbt || strategy_ == Strategy::MacDbt;
        const std::size_t end = keepsLater ? victim + 1 : dependants_.size();
        const std::vector<NogoodId> obsolete = negationsUnder(victim, end);
        dependants_.erase(dependants_.begin() + static_cast<std::ptrdiff_t>(victim),
                          dependants_.begin() + static_cast<std::ptrdiff_t>(end));
        if (keepsLater)
            context_.retractDecision(victim);
        else
            context_.backjump(static_cast<std::uint32_t>(victim));
        context_.engine.forget(obsolete);
    }

    CulpritFinder finder_;
    Strategy strategy_;
    /// For each decision in force, the negations that rest on it, some of them gone already.
    std::vector<std::vector<Negation>> dependants_;
    std::vector<NogoodId> unconditional_;
};

} // namespace

std::unique_ptr<Policy> makeBacktracker(const SearchContext& context) {
    return std::make_unique<Backtracker>(context);
}

} // namespace frond::detail
