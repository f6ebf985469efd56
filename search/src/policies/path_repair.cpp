// Path-repair (Jussien and Lhomme 2000): a tabu search over sets of decisions. A move swaps one
// decision of the conflict for its negation.

#include "policies/culprits.hpp"
#include "policies/restart_schedule.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace frond::detail {

namespace {

constexpr std::size_t tabuLength = 64;
constexpr std::uint64_t defaultMoveBudget = 100'000;

class PathRepair final : public Policy {
public:
    explicit PathRepair(const SearchContext& context)
        : Policy(context), finder_(context),
          restarts_(context.options.restarts, Restarts::Kind::Constant) {}

    [[nodiscard]] Engine::SearchMode mode() const override { return {.outOfOrder = true}; }
    void onImprovement() override {
        moves_ = 0;
        restart();
    }
    [[nodiscard]] bool givesUp() const override {
        const SolveOptions& options = context_.options;
        return !options.timeLimit && !options.conflictLimit && moves_ >= defaultMoveBudget;
    }

    bool handleContradiction() override {
        const Culprits culprits = finder_.find();
        if (culprits.decisions.empty())
            return false;
        ++moves_;
        makeTabu(culprits);
        const std::size_t victim =
            context_.options.selectConstraint ? finder_.askUser(culprits) : choose(culprits);
        const Fact negation = !context_.decision(victim);
        const bool isAllowed = !completesTabu(victim);
        context_.retractDecision(victim);
        if (isAllowed && context_.engine.store().isOpen(negation))
            context_.decide(negation);
        if (tabu_.size() > tabuLength)
            releaseOldest();
        // Moves never shorten the path, so it silts up with decisions that have lost their point.
        restarts_.onConflict();
        restarts_.restartIfDue(context_);
        return true;
    }

    [[nodiscard]] std::vector<NogoodId> temporaryNogoods() const override {
        std::vector<NogoodId> ids;
        for (const Tabu& entry : tabu_)
            ids.push_back(entry.nogood);
        return ids;
    }

private:
    struct Tabu {
        Facts decisions;
        /// The same as a nogood, so that extending the path never walks into it either.
        NogoodId nogood;
    };
    struct Weight {
        double sum = 0;
        std::size_t conflicts = 0;
    };

    static double share(const Tabu& entry) {
        return 1 / static_cast<double>(entry.decisions.size());
    }

    void makeTabu(const Culprits& culprits) {
        Engine& engine = context_.engine;
        const Facts facts = finder_.factsOf(culprits);
        tabu_.push_back(
            {facts, engine.nogoods().derive(facts, culprits.constraints, engine.store())});
        for (const Fact fact : facts) {
            weights_[fact].sum += share(tabu_.back());
            ++weights_[fact].conflicts;
        }
    }

    void releaseOldest() {
        const Tabu& oldest = tabu_.front();
        for (const Fact fact : oldest.decisions) {
            const auto weight = weights_.find(fact);
            weight->second.sum -= share(oldest);
            if (--weight->second.conflicts == 0)
                weights_.erase(weight);
        }
        context_.engine.forget({&oldest.nogood, 1});
        tabu_.pop_front();
    }

    [[nodiscard]] bool isDecision(Fact fact) const {
        const Store& store = context_.engine.store();
        if (!store.isTrue(fact))
            return false;
        const Event& event = store.event(store.eventOf(fact));
        return event.cause.kind() == Cause::Kind::Decision;
    }

    /// Whether the decisions would contain a tabu conflict, were this one negated.
    [[nodiscard]] bool completesTabu(std::size_t index) const {
        const Fact negation = !context_.decision(index);
        return weights_.contains(negation) &&
               std::any_of(tabu_.begin(), tabu_.end(), [&](const Tabu& entry) {
                   return std::all_of(
                       entry.decisions.begin(), entry.decisions.end(), [&](Fact fact) {
                           return fact == negation || (fact != !negation && isDecision(fact));
                       });
               });
    }

    /// The heaviest decision that can be negated. If there is none, any is just dropped.
    [[nodiscard]] std::size_t choose(const Culprits& culprits) const {
        std::vector<std::pair<double, std::size_t>> ranked;
        for (const std::size_t index : culprits.decisions)
            ranked.emplace_back(weights_.at(context_.decision(index)).sum, index);
        std::sort(ranked.rbegin(), ranked.rend());
        for (const auto& [weight, index] : ranked)
            if (!completesTabu(index))
                return index;
        return ranked[context_.random.below(ranked.size())].second;
    }

    CulpritFinder finder_;
    RestartSchedule restarts_;
    std::deque<Tabu> tabu_;
    /// Each tabu conflict shares a weight of 1 among its decisions.
    std::map<Fact, Weight> weights_;
    std::uint64_t moves_ = 0;
};

} // namespace

std::unique_ptr<Policy> makePathRepair(const SearchContext& context) {
    return std::make_unique<PathRepair>(context);
}

} // namespace frond::detail
