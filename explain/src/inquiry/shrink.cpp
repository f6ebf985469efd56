// Deletion with refinement: try the core without one constraint. A solution shows that it is
// needed, and by rotation often that its neighbours are. A new conflict replaces the core, and so
// often drops many constraints at once.
//
// Without one row, a shortage is an exact fit, which is hard to search for. So if a sum refutes the
// core, one simplex follows the trials: a few pivots refute each, or give values that need only be
// propagated.

#include "inquiry/shrink.hpp"

#include "inquiry/amnesia.hpp"
#include "inquiry/rotation.hpp"
#include "words/wording.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace frond::detail {

namespace {

class Shrinker {
public:
    Shrinker(Inquiry& inquiry, Core& core)
        : inquiry_(inquiry), engine_(inquiry.engine()), core_(core), rotation_(inquiry) {}

    /// Tries each constraint, for at most `conflicts`. Returns whether the core is proved minimal.
    bool round(std::uint64_t conflicts) {
        const Owners candidates = core_.constraints;
        for (auto next = candidates.begin(); next != candidates.end();) {
            if (inquiry_.limits().reached())
                return false;
            if (const Owner candidate = *next++;
                !needed_.contains(candidate) && tryWithout(candidate, conflicts))
                dropRun({next, candidates.end()}, conflicts);
        }
        return needed_.size() == core_.constraints.size();
    }

private:
    static constexpr std::uint64_t easyConflicts = 100;

    /// Returns whether it took a hard proof to drop the candidate.
    bool tryWithout(Owner candidate, std::uint64_t conflicts) {
        Owners rest = core_.constraints;
        if (std::erase(rest, candidate) == 0)
            return false;
        inquiry_.keepOnly(rest);
        const Result trial = inquiry_.solve(
            {.conflictLimit = hasLookedForSum_ ? conflicts : easyConflicts, .hint = hint()});
        if (trial.hasSolution()) {
            needed_.insert(candidate);
            inquiry_.noteWitness(core_.constraints, candidate, trial);
            rotation_.rotate(core_.constraints, candidate, trial, needed_);
            lastSolution_ = trial;
        } else if (trial.status() == Status::Infeasible) {
            core_ = inquiry_.blameConflict();
            return trial.stats().conflicts > easyConflicts;
        } else if (!std::exchange(hasLookedForSum_, true)) {
            lookForSum();
            return tryWithout(candidate, conflicts);
        }
        return false;
    }

    /// A hard proof uses whatever is there, so it drops one constraint at a time. Those that follow
    /// are often of the same kind, and go in batches that double (Marques-Silva et al. 2013).
    void dropRun(std::span<const Owner> following, std::uint64_t conflicts) {
        for (std::size_t batch = 2;; batch *= 2) {
            Owners rest = core_.constraints;
            for (; !following.empty() && rest.size() + batch > core_.constraints.size();
                 following = following.subspan(1))
                if (!needed_.contains(following.front()))
                    std::erase(rest, following.front());
            if (rest.size() + batch > core_.constraints.size())
                return;
            inquiry_.keepOnly(rest);
            if (inquiry_.solve({.conflictLimit = conflicts, .hint = hint()}).status() !=
                Status::Infeasible)
                return;
            core_ = inquiry_.blameConflict();
        }
    }

    void lookForSum() {
        const Amnesia amnesia(engine_);
        inquiry_.keepOnly(core_.constraints);
        if (inquiry_.propagate() != Outcome::Fixpoint)
            return;
        relaxation_ = std::make_unique<Relaxation>(engine_, std::nullopt);
        if (relaxation_->solve(engine_.store().now(), inquiry_.workOfASum(), inquiry_.limits()) !=
            Relaxation::Finding::Infeasible)
            relaxation_.reset();
    }

    /// The relaxation's values. If it refutes what is posted, it leaves the engine a nogood.
    Facts consultRelaxation() {
        if (!relaxation_ || inquiry_.propagate() != Outcome::Fixpoint)
            return {};
        if (inquiry_.refuteBySum(*relaxation_) != Relaxation::Finding::Feasible)
            return {};
        Facts whole = relaxation_->wholeValues();
        return relaxation_->dive(inquiry_.workOfASum() / 10, inquiry_.limits())
            .value_or(std::move(whole));
    }

    /// The solution of one trial breaks a single constraint, so it is nearly a solution of the
    /// next.
    std::vector<Assignment> hint() {
        ModelState& state = inquiry_.state();
        std::vector<Assignment> hint;
        std::vector<bool> isHinted(engine_.store().varCount());
        for (const Fact fact : consultRelaxation()) {
            const Condition condition = state.condition(fact);
            hint.push_back({condition.variable, condition.value});
            isHinted[fact.var()] = true;
        }
        const Wording wording(state);
        for (const VarId var : engine_.variables().declared())
            if (lastSolution_ && !isHinted[var] && wording.isVisible(var))
                hint.push_back({state.handle(var), lastSolution_->value(state.handle(var))});
        return hint;
    }

    Inquiry& inquiry_;
    Engine& engine_;
    Core& core_;
    Rotation rotation_;
    std::unordered_set<Owner> needed_;
    std::optional<Result> lastSolution_;
    bool hasLookedForSum_ = false;
    std::unique_ptr<Relaxation> relaxation_;
};

} // namespace

bool shrink(Inquiry& inquiry, Core& core, Patience patience) {
    // A subset can be far harder than the whole. Hard trials wait for a later round, by when the
    // easy ones have made the core smaller, and the answer under a time limit better.
    constexpr std::uint64_t firstBudget = 5'000;
    constexpr std::uint64_t growth = 20;
    Shrinker shrinker(inquiry, core);
    for (std::uint64_t conflicts = firstBudget;; conflicts *= growth) {
        const bool isMinimal = shrinker.round(conflicts);
        if (isMinimal || patience == Patience::Brief || inquiry.limits().reached())
            return isMinimal;
    }
}

} // namespace frond::detail
