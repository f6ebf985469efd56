// Min-conflicts (Minton et al. 1992), with a random walk or restarts (Wallace 1996).
//
// The labelling is a set of decisions, and propagation rates it. A move takes a charge that is
// paid, retracts one of the decisions that explain it, and gives that variable its best value.
// Hard constraints are never broken: a variable with no value left takes one by force, and pushes
// out a decision to blame.

#include "policies/culprits.hpp"
#include "soft/strategies.hpp"

#include <algorithm>
#include <utility>

namespace frond::detail {

namespace {

constexpr std::uint64_t defaultPatience = 10'000;
/// Of a larger domain, a move tries a sample.
constexpr Value mostValuesTried = 32;

class MinConflicts {
public:
    explicit MinConflicts(Optimizer& optimizer)
        : optimizer_(&optimizer), engine_(&optimizer.state().engine), store_(&engine_->store()),
          random_(optimizer.options().seed),
          brancher_(*engine_, objective(), random_), context_{optimizer.state(),
                                                              *engine_,
                                                              optimizer.options(),
                                                              optimizer.stats(),
                                                              brancher_,
                                                              random_},
          finder_(context_), labelled_(engine_->variables().declared()) {
        std::erase_if(labelled_, [&](VarId var) { return isDerived(var); });
        engine_->beginSearch({.outOfOrder = true}, &brancher_);
    }
    MinConflicts(const MinConflicts&) = delete;
    MinConflicts& operator=(const MinConflicts&) = delete;
    ~MinConflicts() { engine_->endSearch(); }

    bool run() {
        Facts start;
        for (const auto& [variable, value] : context_.options.hint)
            start.push_back(context_.state.fact({variable, Relation::Equal, value}));
        start.insert(start.end(), optimizer_->start().begin(), optimizer_->start().end());
        for (const Fact fact : start)
            if (store_->isOpen(fact) && !impose(fact))
                return isInfeasible_;

        const Noise& noise = context_.options.noise;
        for (std::uint64_t moves = 1; complete(); ++moves) {
            offer();
            const std::optional<EventId> culprit = pickCulprit();
            if (!culprit)
                return true;
            ++context_.stats.conflicts;
            const VarId moved = store_->event(*culprit).fact.var();
            engine_->forget(std::exchange(passingNogoods_, {}));
            if (noise.restartAfter && moves >= *noise.restartAfter) {
                moves = 0;
                ++context_.stats.restarts;
                context_.backjump(0);
            } else if (!move(moved, random_.fraction() < noise.randomWalk)) {
                break;
            }
        }
        return isInfeasible_;
    }

private:
    [[nodiscard]] std::optional<View> objective() const {
        const std::optional<Goal>& goal = optimizer_->ranking().goal();
        return goal ? std::optional(goal->view) : std::nullopt;
    }
    /// Such variables are not labelled; they take their values from the others.
    [[nodiscard]] bool isDerived(VarId var) const {
        const std::optional<View> goal = objective();
        return engine_->variables().isHidden(var) || (goal && goal->var() == var);
    }

    [[nodiscard]] bool mustStop() const {
        const SolveOptions& options = context_.options;
        return optimizer_->mustStop() ||
               (!options.timeLimit && !options.conflictLimit &&
                context_.stats.conflicts - lastImprovement_ >= defaultPatience);
    }

    Outcome propagate() {
        return engine_->propagate([this] { return optimizer_->limits().reached(); });
    }

    // The functions that return a Boolean end at a fixpoint, or return false to end the search.

    /// Propagates, and retracts decisions to blame until that succeeds.
    bool settle() {
        for (Outcome outcome = propagate(); outcome != Outcome::Fixpoint; outcome = propagate()) {
            if (outcome == Outcome::Interrupted)
                return false;
            ++context_.stats.conflicts;
            const Culprits culprits = finder_.find();
            isInfeasible_ = culprits.decisions.empty();
            if (isInfeasible_)
                record(culprits);
            if (isInfeasible_ || mustStop())
                return false;
            context_.retractDecision(chooseVictim(culprits));
        }
        return true;
    }

    NogoodId record(const Culprits& culprits) {
        return engine_->nogoods().derive(finder_.factsOf(culprits), culprits.constraints, *store_);
    }

    /// A label pushes out another. A derived variable must fit the labels, if it can.
    std::size_t chooseVictim(const Culprits& culprits) {
        const std::vector<std::size_t>& blamed = culprits.decisions;
        if (blamed.size() == 1)
            record(culprits);
        else if (isDerived(context_.decision(blamed.back()).var()))
            passingNogoods_.push_back(record(culprits));
        else
            return blamed[random_.below(blamed.size() - 1)];
        return blamed.back();
    }

    bool impose(Fact fact) {
        context_.decide(fact);
        return settle();
    }

    /// Fixes all variables.
    bool complete() {
        if (mustStop() || !settle())
            return false;
        const auto isOpen = [&](VarId var) { return !store_->isFixed(View::of(var)); };
        for (std::vector<VarId> open;; open.clear()) {
            std::copy_if(labelled_.begin(), labelled_.end(), std::back_inserter(open), isOpen);
            random_.shuffle(open);
            for (const VarId var : open)
                if (isOpen(var) && (mustStop() || !label(View::of(var), false)))
                    return false;
            if (!open.empty())
                continue;
            const std::uint64_t retractions = context_.stats.retractions;
            while (context_.stats.retractions == retractions) {
                const std::optional<Fact> decision = brancher_.next();
                if (!decision)
                    return true;
                if (!impose(*decision))
                    return false;
            }
        }
    }

    /// In random order. A sample has both bounds.
    Facts candidates(View x) {
        Facts facts;
        const auto add = [&](Value value) { facts.push_back(store_->normal(equal(x, value))); };
        if (store_->size(x) <= mostValuesTried) {
            for (Value value = store_->min(x); value <= store_->max(x);
                 value = store_->after(x, value))
                add(value);
        } else {
            add(store_->min(x));
            add(store_->max(x));
            const auto width = static_cast<std::uint64_t>(store_->max(x) - store_->min(x));
            while (facts.size() < mostValuesTried)
                add(store_->after(x, store_->min(x) + Value(random_.below(width))));
        }
        random_.shuffle(facts);
        return facts;
    }

    bool label(View x, bool atRandom) {
        const Facts facts = candidates(x);
        Fact choice = facts.front();
        std::optional<Rating> best;
        for (const Fact fact : facts) {
            if (!store_->isOpen(fact))
                continue;
            context_.decide(fact);
            if (propagate() == Outcome::Fixpoint) {
                if (atRandom)
                    return true;
                if (Rating rating = optimizer_->ranking().rate(*store_); !best || rating < *best) {
                    best = std::move(rating);
                    choice = fact;
                }
            }
            context_.retractDecision(engine_->level() - 1);
            if (!settle())
                return false;
        }
        return !store_->isOpen(choice) || impose(choice);
    }

    void offer() {
        std::vector<Value> values(store_->varCount());
        for (VarId var = 0; var < values.size(); ++var)
            values[var] = store_->min(View::of(var));
        if (optimizer_->offer(values))
            lastImprovement_ = context_.stats.conflicts;
    }

    /// A decision behind something that the labelling pays. Without one, every solution pays it.
    std::optional<EventId> pickCulprit() {
        Facts paid;
        for (const Tier& tier : optimizer_->ranking().tiers()) {
            if (tier.kind == Tier::Kind::Objective)
                paid.push_back(store_->minFact(tier.objective));
            for (const Charge& charge : tier.charges)
                if (store_->isTrue(charge.fact))
                    paid.push_back(charge.fact);
        }
        random_.shuffle(paid);
        for (const Fact fact : paid)
            if (const auto decisions = decisionsBehind(*engine_, fact); !decisions.empty())
                return decisions[random_.below(decisions.size())];
        return std::nullopt;
    }

    bool move(VarId moved, bool atRandom) {
        for (std::size_t index = engine_->level(); index-- > 0;)
            if (const VarId var = context_.decision(index).var(); var == moved || isDerived(var))
                context_.retractDecision(index);
        return settle() && (isDerived(moved) || label(View::of(moved), atRandom));
    }

    Optimizer* optimizer_;
    Engine* engine_;
    const Store* store_;
    Random random_;
    Brancher brancher_;
    SearchContext context_;
    CulpritFinder finder_;
    std::vector<VarId> labelled_;
    /// They last until the next move.
    std::vector<NogoodId> passingNogoods_;
    std::uint64_t lastImprovement_ = 0;
    bool isInfeasible_ = false;
};

} // namespace

bool minimizeConflicts(Optimizer& optimizer) {
    const Outcome outcome =
        optimizer.state().engine.propagateAtRest([&] { return optimizer.limits().reached(); });
    return outcome == Outcome::Fixpoint ? MinConflicts(optimizer).run()
                                        : outcome == Outcome::Conflict;
}

} // namespace frond::detail
